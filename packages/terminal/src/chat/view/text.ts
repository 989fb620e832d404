import { type Component, truncateToWidth, visibleWidth, wrapTextWithAnsi } from "@earendil-works/pi-tui";
import { inert } from "../../lines/print.js";
import { plain, type Style } from "./theme.js";

// Outside text reaches the screen through `label`, `wrap` or `markdownBlocks`, which make it inert.

/** Lines for a given width. */
export type Draw = (width: number) => readonly string[];

export const component = (render: Draw): Component => ({ render, invalidate() {} });

/** The start of some outside text, on one line, with nothing in it that could reorder that line. */
export const label = (text: string): string =>
  inert(text.slice(0, 1000))
    .replace(/\p{Bidi_Control}/gu, "")
    .replace(/\s+/g, " ")
    .trim();

/** Outside text as it was written, wrapped. */
export const wrap = (text: string, width: number, style: Style = plain): string[] =>
  wrapTextWithAnsi(inert(text).replaceAll("\t", "    "), Math.max(2, width)).map((line) => style(line));

/** Like `wrap`, with a mark before the first line and the others indented to match. */
export function hang(mark: string, text: string, width: number, style?: Style): string[] {
  const indent = " ".repeat(visibleWidth(mark));
  return wrap(text, width - indent.length, style).map((line, index) => (index === 0 ? mark : indent) + line);
}

/** Cuts a line that is already inert. */
export const fit = (line: string, width: number): string => truncateToWidth(line, Math.max(1, width), "…");

export function rule(title: string, width: number): string {
  const middle = fit(` ${label(title)} `, width - 2);
  return `──${middle}${"─".repeat(Math.max(0, width - 2 - visibleWidth(middle)))}`;
}
