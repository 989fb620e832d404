import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as z from "zod";
import { clientMessageSchema } from "../src/client-messages.js";
import { commands } from "../src/commands/all.js";
import { hearthMessageSchema } from "../src/hearth-messages.js";

const FILE = new URL("../schema.json", import.meta.url);

/** As input, so that the schema allows unknown fields, as both sides do. */
function definition(schema) {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: "input" });
  return rest;
}

const current = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  title: "One line between mnemo's hearth and a frontend",
  anyOf: [{ $ref: "#/$defs/clientMessage" }, { $ref: "#/$defs/hearthMessage" }],
  $defs: {
    clientMessage: definition(clientMessageSchema),
    hearthMessage: definition(hearthMessageSchema),
    ...Object.fromEntries(
      Object.values(commands).map(({ name, result }) => [`${name}Result`, definition(result)]),
    ),
  },
};

it("publishes the current schema (to renew it, run this with UPDATE_SCHEMA=1)", () => {
  if (process.env.UPDATE_SCHEMA) {
    const input = JSON.stringify(current, undefined, 2);
    writeFileSync(FILE, execFileSync("biome", ["format", "--stdin-file-path=schema.json"], { input }));
  }
  expect(JSON.parse(readFileSync(FILE, "utf8"))).toEqual(current);
});

it("asks no more of a frontend than the founding messages have", () => {
  const published = z.fromJSONSchema(current.$defs.clientMessage);
  const accepts = (message) => published.safeParse(message).success;
  expect(accepts({ type: "connect", token: "t" })).toBe(true);
  expect(accepts({ type: "message", content: "Hello", later_field: 1 })).toBe(true);
  expect(accepts({ type: "transcript", role: "user", text: "Hello" })).toBe(true);
  expect(accepts({ type: "message" })).toBe(false);
});

it("has every message in the manual", () => {
  const manual = readFileSync(new URL("../../../docs/protocol.md", import.meta.url), "utf8");
  const types = [...clientMessageSchema.options, ...hearthMessageSchema.options].flatMap(({ shape }) => [
    ...shape.type._zod.values,
  ]);
  expect([...types, ...Object.keys(commands)].filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
