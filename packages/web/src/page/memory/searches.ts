import { signal } from "@preact/signals";
import { navigate } from "../app/route.js";

// A browser writes addresses to its history, which forgetting cannot reach. So an address has only a key for the
// words of a search, and the words stay in the page's memory.

const searches = signal<ReadonlyMap<string, string>>(new Map());

/** Empty after a reload or a forgetting. */
export const wordsOf = (key = ""): string => searches.value.get(key) ?? "";

/** The address's parameters for a search for these words. */
export function searchParams(words: string): Record<string, string> {
  if (!words) return {};
  const [key = Math.random().toString(36).slice(2)] =
    [...searches.peek()].find(([, kept]) => kept === words) ?? [];
  searches.value = new Map(searches.peek()).set(key, words);
  return { search: key };
}

export const searchMemory = (words: string): void => navigate("memory", searchParams(words));

export function dropSearches(): void {
  searches.value = new Map();
}
