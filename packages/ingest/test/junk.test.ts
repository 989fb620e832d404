import { turnSchema } from "@mnemo/memory/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { recognise } from "../src/import/formats/recognise.js";
import { chatGpt, claude, grok } from "./samples.js";

const exchange = (user, more) => [
  ["1", "root", user, "Which tea?"],
  ["2", "1", "assistant", "Green.", more],
];
const metadata = {
  content_references: [{ matched_text: "Green", alt: "Sencha" }],
  chatgpt_sdk: { widget_state: "{}" },
};
const SAMPLES = {
  ChatGPT: chatGpt("c", exchange("user", { metadata }), { current_node: "2" }),
  Claude: claude("c", exchange("human", { content: [{ type: "text", text: "Green." }] })),
  Grok: grok("c", exchange("human", { model: "grok-3" }), { leaf_response_id: "2" }),
  log: { id: "1", role: "user", text: "Tea", ts: "2024-03-10", citations: [{ url: "a" }] },
};

/** Each field at any depth, with what holds it. */
const placesIn = (value) =>
  Object.entries(value).flatMap(([key, inner]) => [
    [value, key],
    ...(inner && typeof inner === "object" ? placesIn(inner) : []),
  ]);

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(undefined, "", "1", "2", "root", "__proto__", "constructor", 1e30, -1e15, [null]),
);

it.each(Object.keys(SAMPLES))("gives only sound turns, whatever a field of %s holds", (name) => {
  const holds = (changes) => {
    const sample = structuredClone(SAMPLES[name]);
    const places = placesIn(sample);
    for (const [at, value] of changes) {
      const [holder, key] = places[at % places.length];
      holder[key] = value;
    }
    for (const outcome of recognise(JSON.parse(JSON.stringify(sample)))?.outcomes ?? []) {
      if (typeof outcome === "string") continue;
      const { role, text, ts } = outcome;
      const logged = turnSchema.parse(JSON.parse(JSON.stringify(outcome)));
      expect([logged.role, logged.text, logged.ts]).toEqual([role, text, ts]);
    }
  };
  expect(recognise(SAMPLES[name]).outcomes.at(-1).text).toMatch(/Green|Sencha|Tea/);
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(), junk), { maxLength: 3 }), holds), seeded(500));
});
