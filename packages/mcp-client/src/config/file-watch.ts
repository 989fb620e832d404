import { unwatchFile, watchFile } from "node:fs";

const POLL_MS = 1000;

/** Polls, since a file may not exist yet or be replaced, and a watch on the home would fire with every token. */
export class FileWatch {
  readonly #onChange: () => void;
  #paths = new Set<string>();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  follow(paths: readonly string[]): void {
    const next = new Set(paths);
    for (const path of this.#paths) if (!next.has(path)) unwatchFile(path, this.#onChange);
    for (const path of next)
      if (!this.#paths.has(path)) watchFile(path, { interval: POLL_MS, persistent: false }, this.#onChange);
    this.#paths = next;
  }
}
