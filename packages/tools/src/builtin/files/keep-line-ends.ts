const LINE_END = /\r\n?|\n/g;

/**
 * Gives `text` the line ends of the file's `old` text, which may mix several kinds. A line that stays keeps its own. A
 * new one takes that of the line it replaces, or else of the line before it.
 */
export async function keepLineEnds(text: string, old: string): Promise<string> {
  const ends = old.match(LINE_END) ?? [];
  const [first = "\n"] = ends;
  if (ends.every((end) => end === first)) return first === "\n" ? text : text.replace(LINE_END, first);

  const { diffArrays } = await import("diff");
  const [before, after] = [old.split(LINE_END), text.split(LINE_END)];
  const changes = diffArrays(before, after, { maxEditLength: 1000 }) ?? [
    { removed: true, added: false, value: before },
    { removed: false, added: true, value: after },
  ];
  // For lines that moved, and for all lines when the change is too large to compare.
  const removedEnds = new Map<string, (string | undefined)[]>();
  let at = 0;
  for (const { added, removed, value } of changes) {
    if (removed) {
      for (const [index, line] of [...value.entries()].reverse()) {
        const stack = removedEnds.get(line) ?? [];
        stack.push(ends[at + index]);
        removedEnds.set(line, stack);
      }
    }
    if (!added) at += value.length;
  }

  const parts: string[] = [];
  let replaced: string[] = [];
  let end = first;
  at = 0;
  for (const { added, removed, value } of changes) {
    const own = added ? replaced : ends.slice(at, at + value.length);
    if (!added) at += value.length;
    replaced = removed ? own : [];
    for (const [index, line] of removed ? [] : value.entries()) {
      const next = (added ? removedEnds.get(line)?.pop() : undefined) ?? own[index] ?? end;
      // After a lone CR, an empty line's LF would join it to make one line end.
      end = end === "\r" && line === "" && next === "\n" && parts.length > 0 ? "\r\n" : next;
      parts.push(line, end);
    }
  }
  return parts.slice(0, -1).join("");
}
