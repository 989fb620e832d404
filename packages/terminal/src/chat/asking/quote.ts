import { visibleWidth } from "@earendil-works/pi-tui";
import { spelledOut } from "@mnemo/ipc-protocol/text";
import { plain, type Style, type Theme } from "../view/theme.js";

const GUTTER = 2;

/**
 * Outside text with not a character dropped. Every row is behind a bar, so that none can pass for the dialog's own,
 * and a dotted bar marks a row that only continues a line.
 */
export function quote(
  text: string,
  width: number,
  theme: Theme,
  styleOf: (line: string) => Style = () => plain,
): string[] {
  return spelledOut(text.replace(/\n$/, ""))
    .split("\n")
    .flatMap((line) =>
      cut(line.replaceAll("\t", "→   "), Math.max(2, width - GUTTER)).map(
        (row, index) => theme.dim(index === 0 ? "│ " : "┆ ") + styleOf(line)(row),
      ),
    );
}

/** Breaks after a space where it can. Ordinary wrapping would drop that space. */
function cut(line: string, width: number): string[] {
  const rows: string[] = [];
  let row = "";
  let used = 0;
  for (const character of line) {
    const needs = character <= "~" ? 1 : visibleWidth(character);
    if (used + needs > width) {
      const afterSpace = row.lastIndexOf(" ") + 1;
      const at = afterSpace > row.length / 2 + 1 ? afterSpace : row.length;
      rows.push(row.slice(0, at));
      row = row.slice(at);
      used = visibleWidth(row);
    }
    row += character;
    used += needs;
  }
  return [...rows, row];
}
