import type { ChatState, ChatToolCall } from "@mnemo/ipc-protocol";
import { type Draw, fit, label, wrap } from "./text.js";
import type { Theme } from "./theme.js";

const PANEL_CALLS = 50;

export const toolCalls = ({ entries }: ChatState): ChatToolCall[] =>
  entries.flatMap((entry) => (entry.kind === "reply" ? entry.tools : []));

/** A call on one line, as the transcript shows it. */
export const toolLine = (call: ChatToolCall, theme: Theme, width: number): string =>
  fit(
    `${mark(call, theme)} ${theme.dim(`${label(call.tool)}  ${call.progress ? `${label(call.progress)} · ` : ""}${summarise(call.arguments)}`)}`,
    width,
  );

/** The latest calls, each with its arguments and the start of its result. */
export function toolPanel(getState: () => ChatState, theme: Theme): Draw {
  const drawn = new WeakMap<ChatToolCall, { width: number; lines: string[] }>();
  const draw = (call: ChatToolCall, width: number): string[] => {
    const known = drawn.get(call);
    if (known?.width === width) return known.lines;
    const lines = [
      "",
      fit(`${mark(call, theme)} ${theme.bold(label(call.tool))}`, width),
      ...excerpt(summarise(call.arguments), width - 2).map((line) => `  ${line}`),
      ...excerpt(label(call.result ?? call.progress ?? ""), width - 2).map((line) => `  ${theme.dim(line)}`),
    ];
    drawn.set(call, { width, lines });
    return lines;
  };
  return (width) => {
    const calls = toolCalls(getState()).slice(-PANEL_CALLS);
    return [
      fit(`${theme.bold("Tool calls")}  ${theme.dim("Ctrl+T hides")}`, width),
      ...(calls.length > 0 ? calls.flatMap((call) => draw(call, width)) : ["", theme.dim("None yet.")]),
    ];
  };
}

const mark = ({ state }: ChatToolCall, theme: Theme): string =>
  ({ running: theme.agent("○"), ok: theme.good("✓"), failed: theme.bad("✗"), unknown: theme.dim("■") })[
    state
  ];

function excerpt(text: string, width: number): string[] {
  const lines = text === "" ? [] : wrap(text, width);
  return lines.length <= 4 ? lines : [...lines.slice(0, 3), fit(`${lines[3]} ${lines[4]} …`, width)];
}

/** Arguments without JSON's punctuation. A lone argument needs no name. */
function summarise(json: string): string {
  try {
    const value: unknown = JSON.parse(json);
    if (typeof value !== "object" || value === null) return label(json);
    const fields = Object.entries(value).map(([name, field], _, all) => {
      const text = typeof field === "string" ? field : JSON.stringify(field);
      return all.length === 1 ? text : `${name}: ${text}`;
    });
    return label(fields.join(", "));
  } catch {
    return label(json);
  }
}
