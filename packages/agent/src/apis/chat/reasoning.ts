import * as z from "zod";
import { list, maybe, text } from "../../lenient.js";
import type { Answer } from "../../request/plan.js";

const detail = z.looseObject({
  type: text,
  index: maybe(z.number()),
  text: maybe(z.string()),
  summary: maybe(z.string()),
});
type Detail = z.infer<typeof detail>;

/** DeepSeek and llama.cpp use the first, and OpenRouter the second. */
export const reasoningFields = { reasoning_content: text, reasoning_details: list(detail) };

/** The reasoning in a stream. A server wants it back with the results of the calls, in the field that it came in. */
export class Reasoning {
  #content = "";
  readonly #details: Detail[] = [];

  add(delta: { reasoning_content: string; reasoning_details: Detail[] }): void {
    this.#content += delta.reasoning_content;
    for (const piece of delta.reasoning_details) this.#gather(piece);
  }

  providerData(): Answer["providerData"] {
    return [
      ...(this.#content ? [{ reasoning_content: this.#content }] : []),
      ...(this.#details.length > 0 ? [{ reasoning_details: this.#details }] : []),
    ];
  }

  /** A signature comes last and covers its block's whole text, so the pieces are joined. Encrypted blocks come whole. */
  #gather(piece: Detail): void {
    const block = this.#details.at(-1);
    const continues = block?.type === piece.type && block.index === piece.index;
    if (!continues || piece.type === "reasoning.encrypted") {
      this.#details.push(piece);
      return;
    }
    for (const [key, value] of Object.entries(piece)) {
      if (value) block[key] = key === "text" || key === "summary" ? (block[key] ?? "") + value : value;
    }
  }
}
