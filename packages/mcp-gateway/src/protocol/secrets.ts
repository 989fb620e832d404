import { REDACTED, Redactor } from "@mnemo/home/internal";
import { mapLeaves } from "@mnemo/home/internal/portable";

/** Removes the gateway's own credentials, and whatever else is secret at the moment. */
export class GatewayRedactor {
  readonly #own: Redactor;
  readonly #others: (() => Redactor) | undefined;

  constructor(own: string[], others?: () => Redactor) {
    this.#own = new Redactor(own);
    this.#others = others;
  }

  redact(text: string): string {
    return this.#own.redact(this.#others?.().redact(text) ?? text);
  }

  /** A value's JSON, without secrets. The fields of `kept` are put back as they are. */
  stringify(value: object, kept?: object): string {
    const json = JSON.stringify(value);
    return this.#mayBeIn(json) ? JSON.stringify({ ...(this.#clean(value) as object), ...kept }) : json;
  }

  /** The value itself if it holds no secret, or else a copy without any. */
  redactValue<Value>(value: Value): Value {
    return this.#mayBeIn(JSON.stringify(value)) ? (this.#clean(value) as Value) : value;
  }

  /** One search of the JSON spares most values a copy. Two backslashes may hide a secret that was escaped twice. */
  #mayBeIn(json: string): boolean {
    return json.includes("\\\\") || this.redact(json) !== json;
  }

  /** Works leaf by leaf, so that the result is still JSON whatever a secret looks like. */
  #clean(value: unknown): unknown {
    return mapLeaves(value, (leaf) => {
      if (typeof leaf === "number") return this.redact(`${leaf}`) === `${leaf}` ? leaf : REDACTED;
      return typeof leaf === "string" ? this.redact(leaf) : leaf;
    });
  }
}
