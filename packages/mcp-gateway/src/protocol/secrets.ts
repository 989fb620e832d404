import { Redactor } from "@mnemo/home";
import { isFields } from "./messages.js";

/** Removes the gateway's own credentials, and whatever else is secret at the moment. */
export class Secrets {
  readonly #own: Redactor;
  readonly #others: (() => Redactor) | undefined;

  constructor(own: string[], others?: () => Redactor) {
    this.#own = new Redactor(own);
    this.#others = others;
  }

  fromText(text: string): string {
    return this.#own.redact(this.#others?.().redact(text) ?? text);
  }

  /** Whether a value with this JSON needs `fromValue`. Two backslashes may hide a secret escaped twice. */
  mayBeIn(json: string): boolean {
    return json.includes("\\\\") || this.fromText(json) !== json;
  }

  /** Works string by string, so that the result is still JSON whatever a secret looks like. */
  fromValue(value: unknown): unknown {
    if (typeof value === "string") return this.fromText(value);
    if (Array.isArray(value)) return value.map((item) => this.fromValue(item));
    if (typeof value === "number") return this.fromText(`${value}`) === `${value}` ? value : "[redacted]";
    if (!isFields(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [this.fromText(key), this.fromValue(item)]);
    return Object.fromEntries(entries);
  }
}
