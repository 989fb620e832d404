import { rmSync } from "node:fs";
import { jsonlStore, type Store } from "@mnemo/home";
import * as z from "zod";
import { CALLS } from "../sources.js";

/** What `cache_store` and `cache_invalidate` were told. A stored result has the shape of a line of `tool_turns.jsonl`. */
export const resultStore = jsonlStore({
  name: "tool_cache.jsonl",
  schema: z.looseObject({ ts: z.string() }),
  forget: { line: "cached result", link: "call", shown: "at_any_time" },
});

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
