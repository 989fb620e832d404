import { mayHoldKey } from "@mnemo/ipc-protocol/internal";
import { signal } from "@preact/signals";
import { browserStorage, onStored } from "./storage.js";

const KEY = "draft";

/** One for all of this browser's tabs, so that none overwrites another's. */
export const draft = signal(browserStorage.get(KEY) ?? "");

export function setDraft(text: string): void {
  draft.value = text;
  browserStorage.set(KEY, mayHoldKey(text) ? "/key" : text);
}

/** Puts back a text that was not sent, ahead of anything typed since. */
export const giveBack = (text: string): void => setDraft([text, draft.value].filter(Boolean).join("\n\n"));

onStored(KEY, () => {
  draft.value = browserStorage.get(KEY) ?? "";
});
