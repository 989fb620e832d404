import { inert } from "../lines/print.js";

/** An escape sequence may go on to the end of its line, and half a surrogate pair needs its other half. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these two begin the sequences that are looked for
const UNFINISHED = /[\x1b\x9b]|[\ud800-\udbff]$/;

/** Makes text inert as it comes, with the same result however it is split. */
export class InertStream {
  #held = "";

  push(piece: string): string {
    const text = this.#held + piece;
    const lastLine = text.lastIndexOf("\n") + 1;
    const found = text.slice(lastLine).search(UNFINISHED);
    const cut = found === -1 ? text.length : lastLine + found;
    this.#held = text.slice(cut);
    return inert(text.slice(0, cut));
  }

  end(): string {
    return inert(this.#held);
  }
}
