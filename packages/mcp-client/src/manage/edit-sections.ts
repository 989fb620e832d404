// Line-wise edits of TOML and INI. They can misread an unusual layout, so the caller checks the result.

const HEADER = /^\s*\[\[?(.+?)\]\]?\s*(?:[#;].*)?\s*$/;

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** For each line, the parts of the name of the section that it stands in. */
function sectionsOf(lines: string[], dotted: boolean): string[][] {
  let section: string[] = [];
  return lines.map((line) => {
    const name = HEADER.exec(line)?.[1];
    if (name === undefined) return section;
    const parts = dotted ? (name.match(/"[^"]*"|'[^']*'|[^\s.]+/g) ?? []) : [name.trim()];
    section = parts.map((part) => part.replace(/^(["'])(.*)\1$/, "$2"));
    return section;
  });
}

const isUnder = (section: string[] | undefined, path: string[]): boolean =>
  path.every((part, index) => section?.[index] === part);

/** Removes a section and those under it. Lines of comment stay, as they may be about what follows. */
export function removeSection(text: string, path: string[]): string {
  const lines = linesOf(text);
  const sections = sectionsOf(lines, path.length > 1);
  return lines.filter((line, index) => !isUnder(sections[index], path) || /^\s*[#;]/.test(line)).join("");
}

export function setFlag(text: string, path: string[], key: string, value: boolean): string {
  const lines = linesOf(text);
  const sections = sectionsOf(lines, path.length > 1);
  const isOwn = (index: number): boolean =>
    sections[index]?.length === path.length && isUnder(sections[index], path);
  const assignment = new RegExp(`^(\\s*${key}\\s*[=:]\\s*)["']?\\w+["']?`);
  const existing = lines.findIndex((line, index) => isOwn(index) && assignment.test(line));
  const header = lines.findIndex((_, index) => isOwn(index));
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  return lines
    .map((line, index) => {
      if (index === existing) return line.replace(assignment, `$1${value}`);
      return existing < 0 && index === header ? `${line}${key} = ${value}${newline}` : line;
    })
    .join("");
}
