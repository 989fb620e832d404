import { randomUUID } from "node:crypto";
import { visit } from "jsonc-parser";

/** Carries a JSON text's numbers through parsing and writing as strings, since JavaScript would round some. */
export function quoteNumbers(text: string): { quoted: string; unquote(json: string): string } {
  const tag = randomUUID();
  let quoted = "";
  let from = 0;
  visit(text, {
    onLiteralValue(value: unknown, offset, length) {
      if (typeof value !== "number") return;
      quoted += `${text.slice(from, offset)}"${tag}${text.slice(offset, offset + length)}"`;
      from = offset + length;
    },
  });
  return {
    quoted: quoted + text.slice(from),
    unquote: (json) => json.replace(new RegExp(`"${tag}([^"]*)"`, "g"), "$1"),
  };
}
