const MAX_SUPPLIED = 20_000;
const MAX_PER_TEXT = 5000;

const WHOLE_URL = /https?:\/\/[^\s<>"`\\]{1,4000}/gi;
/** People leave out the scheme. */
const TYPED_URL = /(?<![^\s(<"'`])(?:[\w-]{1,63}\.){1,8}[\w-]{1,63}(?::\d+)?(?:[/?][^\s<>"`\\]{0,4000})?/g;

/** The parts of a URL that can carry data to its host, which leaves out the scheme and the fragment. */
function keyOf(text: string): string | undefined {
  const whole = /^https?:/i.test(text) ? text : `https://${text}`;
  if (!URL.canParse(whole)) return undefined;
  const { host, pathname, search } = new URL(whole);
  return host + pathname.replace(/\/$/, "") + search;
}

/** A URL in prose or Markdown may end at its last character, before its punctuation, or at a bracket. */
function keysIn(text: string, pattern: RegExp, most = MAX_PER_TEXT): string[] {
  // In [URL](URL) and [![](URL)](URL), two would otherwise be read as one.
  const words = text.replaceAll("](", " ").match(pattern) ?? [];
  const spellings = words
    .slice(0, most)
    .flatMap((word) => [
      word,
      word.replace(/[.,;:!?'*)\]]{1,8}$/, ""),
      word.replace(/\)[^)]*$/, ""),
      word.replace(/[.,;:!?]$/, ""),
    ]);
  return [...new Set(spellings)].flatMap((spelling) => keyOf(spelling) ?? []);
}

/** The URLs that came from the user or from a result. Any other was composed by a model, and may carry data out. */
export class SuppliedUrls {
  readonly #supplied = new Set<string>();
  readonly #composed = new Set<string>();

  has(url: string): boolean {
    return this.#supplied.has(keyOf(url) ?? "");
  }

  fromUser(text: string): void {
    this.#add([...keysIn(text, WHOLE_URL), ...keysIn(text, TYPED_URL)]);
  }

  /** A result that only repeats a model's URL, such as a file that the model wrote, does not supply it. */
  fromResult(text: string): void {
    this.#add(keysIn(text, WHOLE_URL).filter((key) => !this.#composed.has(key)));
  }

  fromModel(text: string): void {
    for (const key of keysIn(text, WHOLE_URL, Infinity)) this.#composed.add(key);
  }

  #add(keys: string[]): void {
    for (const key of keys) {
      this.#supplied.delete(key);
      this.#supplied.add(key);
    }
    for (const oldest of this.#supplied) {
      if (this.#supplied.size <= MAX_SUPPLIED) break;
      this.#supplied.delete(oldest);
    }
  }
}
