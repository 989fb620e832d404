import type { MarkedToken, Token, Tokens } from "marked";

/** The last items or rows may still change. */
const OPEN_PARTS = 3;

type Lex = (text: string) => Token[] | undefined;

/**
 * Reads a text that begins with a list or a table of which `known` is an earlier reading, from its last few items or
 * rows on. Gives `undefined` if that would not be the same as reading it all.
 */
export function readOn(known: Token, text: string, lex: Lex): Token[] | undefined {
  if (!text.startsWith(known.raw.trimEnd())) return undefined;
  const block = known as MarkedToken;
  if (block.type === "list" && block.items.length > OPEN_PARTS) return list(block, text, lex);
  if (block.type === "table" && block.rows.length > OPEN_PARTS) return table(block, text, lex);
  return undefined;
}

function list(known: Tokens.List, text: string, lex: Lex): Token[] | undefined {
  const kept = known.items.slice(0, -OPEN_PARTS);
  const read = kept.map(({ raw }) => raw).join("");
  if (!text.startsWith(read)) return undefined;
  const [more, ...rest] = (lex(text.slice(read.length)) ?? []) as MarkedToken[];
  // One blank line makes every item of a list a paragraph.
  if (more?.type !== "list" || more.loose !== known.loose) return undefined;
  return [{ ...known, raw: read + more.raw, items: [...kept, ...more.items] }, ...rest];
}

function table(known: Tokens.Table, text: string, lex: Lex): Token[] | undefined {
  const kept = known.rows.slice(0, -OPEN_PARTS);
  const lines = known.raw.split("\n");
  const upTo = (count: number): string => `${lines.slice(0, count).join("\n")}\n`;
  const [head, read] = [upTo(2), upTo(2 + kept.length)];
  const [more, ...rest] = (lex(head + text.slice(read.length)) ?? []) as MarkedToken[];
  if (more?.type !== "table") return undefined;
  return [{ ...known, raw: read + more.raw.slice(head.length), rows: [...kept, ...more.rows] }, ...rest];
}
