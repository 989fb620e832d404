import { Markdown } from "@earendil-works/pi-tui";
import { inert } from "../../lines/print.js";
import { cutIntoPieces, type Piece } from "./pieces.js";
import { type Draw, wrap } from "./text.js";
import type { Theme } from "./theme.js";

/** A short run of the transcript's lines, kept until the width changes. */
export class Block {
  lines: readonly string[] = [];
  private width = 0;

  constructor(private readonly draw: Draw) {}

  isLaidOut(width: number): boolean {
    return this.width === width;
  }

  layOut(width: number): void {
    this.lines = this.draw(width);
    this.width = width;
  }
}

/** Turns a text that may grow into blocks, and keeps those of the pieces that have not changed. */
export class TextBlocks {
  private text = "";
  private parts: { piece: Piece; block: Block }[] = [];

  constructor(private readonly drawPiece: (piece: Piece, width: number) => readonly string[]) {}

  of(text: string): Block[] {
    if (text !== this.text) {
      this.text = text;
      this.parts = cutIntoPieces(text).map((piece, index) => {
        const old = this.parts[index];
        const same = old?.piece.text === piece.text && old.piece.endsIn === piece.endsIn;
        return same ? old : { piece, block: new Block((width) => this.drawPiece(piece, width)) };
      });
    }
    return this.parts.map(({ block }) => block);
  }
}

/** Text shown as it was written, with `margin` down its left side. The margin is two columns wide. */
export const verbatimBlocks = (margin: string): TextBlocks =>
  new TextBlocks(({ text }, width) => wrap(text.replace(/\n$/, ""), width - 2).map((line) => margin + line));

export const markdownBlocks = (theme: Theme): TextBlocks =>
  new TextBlocks(({ text, startsIn, endsIn }, width) => {
    const source = inert(startsIn ? `${startsIn}\n${text}` : text);
    try {
      const lines = new Markdown(source, 0, 0, theme.markdown).render(Math.max(2, width));
      // A code block that was cut is drawn as one, without the fences at the cut.
      return lines.slice(startsIn ? 1 : 0, endsIn ? -1 : undefined);
    } catch (error) {
      // Quotes or lists nested a thousand deep overflow the parser's stack.
      if (error instanceof RangeError) return wrap(text, width);
      throw error;
    }
  });
