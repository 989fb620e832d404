import type { Collection } from "@mnemo/embeddings/internal";
import type { Home } from "@mnemo/home";
import { CALLS, sourcesOf } from "../sources.js";

/** The files, in the log's own format, that each collection of vectors is made from. */
export const FILES: Record<Collection, (home: Home) => { name: string; path: string }[]> = {
  conversation: sourcesOf,
  "tool-cache": (home) => [{ name: "calls", path: home.path(CALLS) }],
};

export const COLLECTIONS = Object.keys(FILES) as Collection[];
