import { Lexer, type Token } from "marked";
import { readOn } from "./growing.js";

/** The last blocks may still change: a line can turn the one above into a heading, or go on with a list across a blank. */
const OPEN_BLOCKS = 3;

export interface Parsed {
  blocks: Token[];
  /** The text of the first `settledCount` blocks, which nothing that follows can alter. */
  settled: string;
  settledCount: number;
  /** It defines a link. That reaches both ways, so such a text is always read whole. */
  linked?: boolean;
}

const NOTHING: Parsed = { blocks: [], settled: "", settledCount: 0 };

const lex = (text: string) => new Lexer({ gfm: true, breaks: true }).lex(text);
const definesLink = ({ links }: ReturnType<typeof lex>): boolean => Object.keys(links).length > 0;

/** Parses a text. Given the result for its beginning, it reads only the end, and keeps the earlier blocks' identity. */
export function parseBlocks(source: string, earlier = NOTHING): Parsed {
  const text = source.replace(/\r\n?/g, "\n");
  const base = text.startsWith(earlier.settled) && !earlier.linked ? earlier : NOTHING;
  const end = text.slice(base.settled.length);
  let fresh = readLastBlockOn(base.blocks.slice(base.settledCount), end);
  if (!fresh) {
    const tokens = lex(end);
    if (definesLink(tokens)) return { ...NOTHING, blocks: base.settled ? lex(text) : tokens, linked: true };
    fresh = tokens;
  }
  let { length } = base.settled;
  let { settled, settledCount } = base;
  for (const [at, block] of fresh.slice(0, -OPEN_BLOCKS).entries()) {
    if (!text.startsWith(block.raw, length)) break;
    length += block.raw.length;
    if (block.type !== "space") continue;
    settled = text.slice(0, length);
    settledCount = base.settledCount + at + 1;
  }
  return { blocks: [...base.blocks.slice(0, base.settledCount), ...fresh], settled, settledCount };
}

/** One long list or table would otherwise be read whole for each piece. */
function readLastBlockOn(open: Token[], text: string): Token[] | undefined {
  const at = open.findLastIndex(({ type }) => type === "list" || type === "table");
  const [block, before] = [open[at], open.slice(0, at)];
  const read = before.map(({ raw }) => raw).join("");
  if (!block || !text.startsWith(read)) return undefined;
  const rest = readOn(block, text.slice(read.length), (end) => {
    const tokens = lex(end);
    return definesLink(tokens) ? undefined : tokens;
  });
  return rest && [...before, ...rest];
}
