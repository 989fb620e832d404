import { EventEmitter, once } from "node:events";
import { writeFileSync } from "node:fs";
import { existingVectorStores } from "@mnemo/embeddings/internal";
import { loadSettings } from "@mnemo/home";
import { startEmbeddings } from "@mnemo/testkit";
import { expect, onTestFinished } from "vitest";
import { Meaning } from "../src/meaning/meaning.js";
import { jsonLines, scratchHome } from "./scratch.js";

const MODELS = { small: 128, twin: 128, "qwen3-embedding:0.6b": 1024 };
export const turn = (id, text, more = {}) => ({ id, role: "user", text, thread: id, ...more });
export const filler = (count, name = "old") =>
  Array.from({ length: count }, (_, n) => turn(`${name}${n}`, `${name}${n} ${"chatter ".repeat(60)}`));
export const TALK = [turn("dog", "Our puppy is Biscuit"), turn("tax", "Taxes are due in April")];

export async function setUp(turns = TALK, variables = {}, options = {}) {
  const server = await startEmbeddings({ models: MODELS, synonyms: [["dog", "puppy"]], ...options });
  onTestFinished(server.close);
  const scratch = scratchHome();
  const home = { ...scratch, env: { ...scratch.env, ...server.env, ...variables } };
  writeFileSync(home.conversation, jsonLines(turns));
  const warnings = [];
  const open = (more = {}) => {
    const meaning = new Meaning(
      { ...home, env: { ...home.env, ...more } },
      { onWarning: (warning) => warnings.push(warning) },
    );
    onTestFinished(() => meaning.close());
    return meaning;
  };
  const sent = () => server.requests.flatMap(({ input }) => input).filter((text) => text !== "Hello.");
  async function stored() {
    const ids = [];
    for await (const store of existingVectorStores(home, loadSettings(home), "conversation")) {
      for await (const page of store.ids()) ids.push(...page);
      await store.close();
    }
    return ids.sort();
  }
  /** Holds up the answer to the first request that has this text. */
  function holdAt(text) {
    const events = new EventEmitter();
    const [reached, released] = [once(events, "reach"), once(events, "release")];
    server.intercept = (input) => {
      if (!input.some((one) => one.includes(text))) return;
      server.intercept = undefined;
      events.emit("reach");
      return released.then(() => undefined);
    };
    return { reached, release: () => events.emit("release") };
  }
  return { server, home, open, meaning: open(), warnings, sent, stored, holdAt };
}

export const ask = (meaning, query, options = {}) =>
  meaning.nearest("conversation", query, { limit: 1, ...options });
export const found = (id) => ({ matches: [expect.objectContaining({ id })] });
