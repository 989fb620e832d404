import type { ChatEntry, ChatRemark, ChatToolCall, WireTurn } from "@mnemo/ipc-protocol";
import { excerpt } from "@mnemo/ipc-protocol/internal/describe";
import { Block } from "./blocks.js";
import { moment } from "./dates.js";
import { fit, hang, label, rule, wrap } from "./text.js";
import type { Theme } from "./theme.js";
import { toolLine } from "./tools.js";
import { type Streamed, speakerName, turnBlocks } from "./turn.js";

const LONGEST_NOTE = 4000;

/** The empty line between two parts of the transcript. */
export const gap = new Block(() => [""]);

/** A reply is a new entry with each token, while its calls stay the same objects. */
const toolBlocks = new WeakMap<ChatToolCall, Block>();

/** A reply that is not yet logged is drawn only with `streamed`. */
export function entryBlocks(entry: ChatEntry, theme: Theme, streamed?: Streamed): Block[] {
  if (entry.kind === "user") return turnBlocks(entry.turn, theme);
  if (entry.kind !== "reply") return [new Block((width) => draw(entry, theme, width))];
  const tools = entry.tools.map((call) => {
    const block = toolBlocks.get(call) ?? new Block((width) => [toolLine(call, theme, width)]);
    toolBlocks.set(call, block);
    return block;
  });
  const words = entry.turn ? turnBlocks(entry.turn, theme, streamed?.text) : [];
  if (streamed && !entry.turn) words.push(streamed.head, ...streamed.text.of(entry.text.trimEnd()));
  return [...tools, ...(tools.length > 0 && words.length > 0 ? [gap] : []), ...words];
}

function draw(entry: ChatRemark, theme: Theme, width: number): string[] {
  switch (entry.kind) {
    case "note":
      return hang(theme.dim("• "), entry.text.slice(0, LONGEST_NOTE), width);
    case "event": {
      const { day, time } = moment(entry.ts) ?? {};
      const heading = ["inbox", label(entry.source ?? ""), day, time].filter(Boolean).join(" · ");
      return [
        fit(`${theme.agent("◆")} ${theme.dim(heading)}`, width),
        ...hang("  ", entry.text.slice(0, LONGEST_NOTE), width),
      ];
    }
    case "problem":
      return [
        ...hang(theme.bad("✗ "), entry.message.slice(0, LONGEST_NOTE), width, theme.bad),
        ...hang("  ", entry.hint.slice(0, LONGEST_NOTE), width),
      ];
    case "divider":
      return entry.text.length + 6 > width
        ? hang(theme.dim("── "), label(entry.text), width, theme.dim)
        : [theme.dim(rule(entry.text, width))];
    case "table": {
      const column = Math.max(...entry.rows.map(([name]) => label(name).length)) + 2;
      const row = ([name, text]: readonly [string, string]): string[] =>
        width < column + 24
          ? [...wrap(name, width, theme.user), ...hang("  ", text, width)]
          : hang(theme.user(label(name).padEnd(column)), text, width);
      return [...wrap(entry.title, width, theme.bold), ...entry.rows.flatMap(row)];
    }
    case "hits":
      return [
        ...wrap(`Memory: ${label(entry.query)}`, width, theme.bold),
        ...entry.hits.flatMap((hit) => drawHit(hit, entry.query, theme, width)),
      ];
  }
}

function drawHit(hit: WireTurn & { file?: string }, query: string, theme: Theme, width: number): string[] {
  const source = [hit.file ? label(hit.file) : speakerName(hit), moment(hit.ts)?.day]
    .filter(Boolean)
    .join(" · ");
  const text = wrap(label(excerpt(hit.content, query).join("")), width - 2);
  return [fit(theme.dim(source), width), ...text.map((line) => theme.dim("┆ ") + line)];
}
