/** A part of a long text that can be laid out alone. */
export interface Piece {
  text: string;
  /** The fence of the code block that the piece starts within. */
  startsIn?: string;
  /** The fence of the code block that it ends within. */
  endsIn?: string;
}

const PREFERRED = 2000;
const LONGEST = 4000;

/**
 * Cuts text into pieces, between paragraphs where it can. Parsing markdown and measuring text both take more
 * than linear time, so their input is kept short. Text added at the end leaves all but the last two as they were.
 */
export function cutIntoPieces(text: string): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  let startsIn: string | undefined;
  let fence: string | undefined;
  let afterBlank = false;
  for (let position = 0; position < text.length; ) {
    const line = text.slice(position, endOfLine(text, position));
    const newParagraph = afterBlank && !fence && /^\S/.test(line);
    const size = position - start;
    if (size > 0 && (size + line.length > LONGEST || (size > PREFERRED && newParagraph))) {
      pieces.push({ text: text.slice(start, position), startsIn, endsIn: fence });
      start = position;
      startsIn = fence;
    }
    fence = fenceAfter(line, fence);
    afterBlank = line.trim() === "";
    position += line.length;
  }
  return start < text.length ? [...pieces, { text: text.slice(start), startsIn }] : pieces;
}

/** Where the line ends, or where to break one that is too long for a piece. */
function endOfLine(text: string, start: number): number {
  const window = text.slice(start, start + LONGEST);
  const newline = window.indexOf("\n");
  if (newline >= 0) return start + newline + 1;
  if (start + LONGEST >= text.length) return text.length;
  const space = window.lastIndexOf(" ");
  if (space > PREFERRED) return start + space + 1;
  const splitsPair = (text.codePointAt(start + LONGEST - 1) ?? 0) > 0xffff;
  return start + LONGEST - (splitsPair ? 1 : 0);
}

function fenceAfter(line: string, open: string | undefined): string | undefined {
  const [, marks, rest = ""] = /^ {0,3}(`{3,}|~{3,})(.*)/.exec(line) ?? [];
  if (!marks) return open;
  if (open) return marks.startsWith(open) && rest.trim() === "" ? undefined : open;
  return marks.startsWith("`") && rest.includes("`") ? undefined : marks;
}
