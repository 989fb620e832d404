import { signal } from "@preact/signals";
import * as z from "zod";
import { parseStored, tabStorage } from "../app/storage.js";

const KEY = "file-drafts";

const draftSchema = z.object({
  text: z.string(),
  /** What the file held at `version`. */
  saved: z.string(),
  version: z.string(),
  /** The file is gone, so the editor has the only copy. */
  removed: z.boolean().optional(),
});

/** A file in the editor. */
export type Draft = z.infer<typeof draftSchema>;

/** By path. They outlast a visit to another file or pane, and a reload. */
export const drafts = signal<Record<string, Draft | undefined>>(
  parseStored(tabStorage.get(KEY), z.record(z.string(), draftSchema)) ?? {},
);

export const isUnsaved = (draft: Draft | undefined): boolean =>
  draft !== undefined && (draft.text !== draft.saved || draft.removed === true);

export function openDraft(path: string, saved: string, version: string, text = saved): void {
  drafts.value = { ...drafts.value, [path]: { text, saved, version } };
}

export function changeDraft(path: string, change: Partial<Draft>): void {
  const draft = drafts.value[path];
  if (draft) drafts.value = { ...drafts.value, [path]: { ...draft, ...change } };
}

export function dropDraft(path: string): void {
  drafts.value = { ...drafts.value, [path]: undefined };
}

function storeUnsaved(): void {
  const unsaved = Object.entries(drafts.value).filter(([, draft]) => isUnsaved(draft));
  // If the storage is full, only the `beforeunload` prompt below protects them.
  tabStorage.set(KEY, JSON.stringify(Object.fromEntries(unsaved)));
}

// A phone may drop a tab at any time once it is hidden, with no further event.
document.addEventListener("visibilitychange", storeUnsaved);
addEventListener("pagehide", storeUnsaved);
addEventListener("beforeunload", (event) => {
  if (Object.values(drafts.value).some(isUnsaved)) event.preventDefault();
});
