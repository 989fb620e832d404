import { findSecretShapes, unfinishedShapeAt } from "./shapes.js";

/** What stands in place of a secret. */
export const REDACTED = "[redacted]";

/** How much of a stream's earlier text is kept for the name before a key, or a token's prefix. */
const CONTEXT_LENGTH = 64;

/** Anything shorter is too likely to be an ordinary word. */
const SHORTEST_SECRET = 8;

/** Removes secrets from text that arrives in pieces. */
export interface RedactingStream {
  /** Returns what is safe to show so far. Text that could be the start of a secret is held back. */
  push(piece: string): string;
  /** Returns what was held back. */
  end(): string;
}

/** Replaces the secrets that it is given, and tokens and keys of well-known shapes, with `[redacted]`. */
export class Redactor {
  readonly #secrets: string[];
  readonly #pattern: RegExp;

  constructor(secrets: Iterable<string>) {
    // Tool arguments and results are often JSON, where a secret may stand escaped.
    const forms = [...secrets].flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)]);
    this.#secrets = [...new Set(forms)]
      .filter((secret) => secret.length >= SHORTEST_SECRET)
      .sort((a, b) => b.length - a.length);
    const escaped = this.#secrets.map((secret) => secret.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    this.#pattern = new RegExp(escaped.join("|") || "(?!)", "g");
  }

  redact(text: string): string {
    return withoutShapes(this.#withoutKnown(text));
  }

  /** For any split of a text, the output joins to what `redact` gives for the whole, but for a prefix such as `ghp_`. */
  stream(): RedactingStream {
    const [known, shapes] = [this.#knownStream(), shapeStream()];
    return {
      push: (piece) => shapes.push(known.push(piece)),
      end: () => shapes.push(known.end()) + shapes.end(),
    };
  }

  #withoutKnown(text: string): string {
    return text.replace(this.#pattern, REDACTED);
  }

  #knownStream(): RedactingStream {
    let held = "";
    return {
      push: (piece) => {
        const text = held + piece;
        const settled = this.#settledLength(text);
        held = text.slice(settled);
        return this.#withoutKnown(text.slice(0, settled));
      },
      end: () => {
        const rest = held;
        held = "";
        return this.#withoutKnown(rest);
      },
    };
  }

  /** How much of the text no later piece can change. */
  #settledLength(text: string): number {
    let open = this.#openFrom(text, 0);
    for (const match of text.matchAll(this.#pattern)) {
      if (match.index >= open) break;
      const end = match.index + match[0].length;
      if (end > open) open = this.#openFrom(text, end);
    }
    return open;
  }

  /** The first place, at or after `from`, where the rest of the text is an unfinished secret. */
  #openFrom(text: string, from: number): number {
    const longest = this.#secrets[0]?.length ?? 0;
    for (let at = Math.max(from, text.length - longest + 1); at < text.length; at++) {
      const rest = text.slice(at);
      if (this.#secrets.some((secret) => secret.length > rest.length && secret.startsWith(rest))) return at;
    }
    return text.length;
  }
}

/** What lies before `from` is context, and is not returned. */
function withoutShapes(text: string, from = 0): string {
  let clean = "";
  let at = from;
  for (const [start, end] of findSecretShapes(text)) {
    if (end <= at) continue;
    clean += text.slice(at, start) + REDACTED;
    at = end;
  }
  return clean + text.slice(at);
}

function shapeStream(): RedactingStream {
  let shown = "";
  let held = "";
  const release = (until: (text: string) => number): string => {
    const text = shown + held;
    const settled = text.slice(0, Math.max(shown.length, until(text)));
    const clean = withoutShapes(settled, shown.length);
    shown = settled.slice(-CONTEXT_LENGTH);
    held = text.slice(settled.length);
    return clean;
  };
  return {
    push(piece) {
      held += piece;
      return release(unfinishedShapeAt);
    },
    end: () => release((text) => text.length),
  };
}
