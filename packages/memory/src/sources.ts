import { type Home, type LineEraser, type Store, storePath } from "@mnemo/home/internal";

export type SourceName = "conversation" | "imported" | "notes" | "observations";

/** A file in the log's own format, from which the indexes derive. It need not exist. */
export interface Source {
  name: SourceName;
  path: string;
}

const forget: LineEraser = { line: "damaged line", link: "source" };

export const sourceStores = {
  // It needs no lock, as whoever holds the home's claim is its one writer.
  conversation: { name: "conversation.jsonl", movedTo: (home) => home.conversation, forget },
  imported: { name: "imported.jsonl", lock: "imported.jsonl.lock", forget },
  notes: { name: "index/notes.jsonl", lock: "index/notes.jsonl.lock", forget, backup: "skip" },
  observations: { name: "observations.jsonl", lock: "observations.jsonl.lock", forget },
} satisfies Record<SourceName, Store>;

/** Where a source's file is in this home. */
export const pathOf = (home: Home, name: SourceName): string => storePath(sourceStores[name], home);

export const sourcesOf = (home: Home): Source[] =>
  (Object.keys(sourceStores) as SourceName[]).map((name) => ({ name, path: pathOf(home, name) }));

/** The tool cache's calls, once each and without their results, in the log's format. They are embedded. */
export const CALLS = "index/tool-calls.jsonl";
