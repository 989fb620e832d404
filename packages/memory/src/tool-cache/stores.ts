import { rmSync } from "node:fs";
import { jsonlStore, type Store } from "@mnemo/home";
import * as z from "zod";

/** What `cache_store` and `cache_invalidate` were told. A stored result has the shape of a line of `tool_turns.jsonl`. */
export const resultStore = jsonlStore({
  name: "tool_cache.jsonl",
  schema: z.looseObject({ ts: z.string() }),
  forget: { line: "cached result", link: "call", shown: "at_any_time" },
});

/** The calls that can be hit, once each and without their results, in the log's format. They are what is embedded. */
export const CALLS = "index/tool-calls.jsonl";

export const toolCacheStores: readonly Store[] = [
  resultStore,
  {
    name: CALLS,
    lock: resultStore.lock,
    // The cache makes this list again from the records that stay.
    forget: { order: "last", erase: ({ home }) => rmSync(home.path(CALLS), { force: true }) },
    backup: "skip",
  },
];
