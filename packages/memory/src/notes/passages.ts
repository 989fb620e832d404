/** A piece of a note, with the headings that it stands under, outermost first. */
export interface NotePassage {
  headings: string[];
  text: string;
}

/** About as much as the local embedder reads. */
const LONGEST = 1000;
const LONGEST_HEADING = 120;

const FENCE = /^ {0,3}(`{3,}|~{3,})/;
const HEADING = /^ {0,3}(#{1,6})[ \t]+(\S.*)$/;
const UNDERLINE = /^ {0,3}(={2,}|-{2,})[ \t]*$/;
const FRONT_MATTER = /^---\n(\w[\w -]*:.*?)\n---(?=\n|$)/s;

/** Splits at headings and then, where a section is long, at paragraphs, lines, sentences or words. */
export function passagesOf(note: string, { markdown }: { markdown: boolean }): NotePassage[] {
  const sections = markdown ? sectionsOf(note.replace(FRONT_MATTER, "$1\n")) : [{ headings: [], text: note }];
  return sections.flatMap(({ headings, text }, index) => {
    const pieces = piecesOf(text);
    // A heading with nothing under it may be all that the note says.
    const leadsOn = (sections[index + 1]?.headings.length ?? 0) > headings.length;
    if (pieces.length === 0 && headings.length > 0 && !leadsOn) return { headings, text: "" };
    return pieces.map((text) => ({ headings, text }));
  });
}

function sectionsOf(note: string): NotePassage[] {
  const sections: NotePassage[] = [];
  let trail: { level: number; title: string }[] = [];
  let lines: string[] = [];
  let fence: string | undefined;
  const close = (): void => {
    sections.push({ headings: trail.map(({ title }) => title), text: lines.join("\n") });
    lines = [];
  };
  const open = (level: number, title: string): void => {
    close();
    trail = [...trail.filter((above) => above.level < level), { level, title: title.trim() }];
  };

  for (const line of note.split("\n")) {
    const [, mark] = FENCE.exec(line) ?? [];
    if (mark && (!fence || mark.startsWith(fence))) fence = fence ? undefined : mark;
    const [, hashes, title = ""] = (!fence && line.length <= LONGEST_HEADING && HEADING.exec(line)) || [];
    const above = lines.at(-1)?.trim() ?? "";
    const underlines = !fence && UNDERLINE.test(line) && above !== "" && above.length <= LONGEST_HEADING;
    if (hashes) open(hashes.length, title.replace(/\s#+\s*$/, ""));
    else if (underlines && !lines.at(-2)?.trim()) open(line.includes("=") ? 1 : 2, lines.pop() ?? "");
    else lines.push(line);
  }
  close();
  return sections;
}

function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (let rest = text.trim(); rest !== ""; ) {
    const end = rest.length <= LONGEST ? rest.length : breakWithin(rest.slice(0, LONGEST));
    pieces.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  return pieces;
}

function breakWithin(text: string): number {
  for (const mark of ["\n\n", "\n", ". ", "。", " "]) {
    const at = text.lastIndexOf(mark);
    if (at > LONGEST / 4) return at + mark.length;
  }
  return /\p{Cs}$/u.test(text) ? text.length - 1 : text.length;
}
