import { type Home, toMnemoError } from "@mnemo/home";
import { refreshNotes } from "./snapshot.js";

/** Listing more files than this is slow, so searches within `RECHECK_MS` of one another share a listing. */
const MANY_FILES = 500;
const RECHECK_MS = 2000;

/** Gives the function to call before a search of the notes. A failure becomes a warning, told once. */
export function watchNotes(home: Home, onWarning: (message: string) => void): () => Promise<void> {
  const told = new Set<string>();
  const warn = (message: string): void => {
    if (!told.has(message)) onWarning(message);
    told.add(message);
  };
  let nextCheck = 0;
  return async () => {
    if (performance.now() < nextCheck) return;
    try {
      const files = await refreshNotes(home, warn);
      if (files > MANY_FILES) nextCheck = performance.now() + RECHECK_MS;
    } catch (error) {
      const { message, hint } = toMnemoError(error);
      warn(`The notes may be out of date. ${message} ${hint}`);
    }
  };
}
