import type { AutocompleteProvider } from "@earendil-works/pi-tui";
import type { ChatSession } from "@mnemo/ipc-protocol";
import { label } from "../view/text.js";

const mentionBefore = (lines: string[], line: number, column: number): string | undefined =>
  /(?<!\S)@\S*$/.exec(lines[line]?.slice(0, column) ?? "")?.[0];

/** The list cuts a label at this width, and URIs differ at their ends. */
const LABEL_WIDTH = 30;
const endOf = (mention: string): string =>
  mention.length > LABEL_WIDTH ? `${mention.slice(0, 11)}…${mention.slice(12 - LABEL_WIDTH)}` : mention;

/** Completes `@server:uri` anywhere in a message, and leaves the rest to `other`. */
export function withMentions(other: AutocompleteProvider, session: ChatSession): AutocompleteProvider {
  return {
    async getSuggestions(lines, line, column, options) {
      const prefix = mentionBefore(lines, line, column);
      const { connection, servers } = session.state;
      if (!prefix || connection !== "connected" || servers.length === 0) {
        return other.getSuggestions(lines, line, column, options);
      }
      // Completion has nowhere to report a failure.
      const found = await session
        .command({ name: "resources", prefix: prefix.slice(1) })
        .catch(() => undefined);
      const items = (found?.matches ?? []).map(({ mention, description }) => {
        const value = label(mention).replace(/^@?/, "@");
        return { value, label: endOf(value), description: label(description) };
      });
      return items.some(({ value }) => value === prefix) ? null : { items, prefix };
    },
    applyCompletion(lines, cursorLine, cursorCol, item, prefix) {
      if (!prefix.startsWith("@")) return other.applyCompletion(lines, cursorLine, cursorCol, item, prefix);
      // Quick typing can outrun the list.
      const typed = mentionBefore(lines, cursorLine, cursorCol);
      if (!typed || (typed !== prefix && !item.value.startsWith(typed)))
        return { lines, cursorLine, cursorCol };
      const line = lines[cursorLine] ?? "";
      const before = line.slice(0, cursorCol - typed.length) + item.value;
      return {
        lines: lines.with(cursorLine, before + line.slice(cursorCol)),
        cursorLine,
        cursorCol: before.length,
      };
    },
  };
}
