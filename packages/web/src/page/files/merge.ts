import { diff3Merge } from "node-diff3";

/** Comparing a longer stretch that both sides changed could hold up the page. */
const STRETCH_LINES = 5000;

/** A line's index in my text, the base and their text. */
type Position = [mine: number, base: number, theirs: number];

/**
 * Applies both sets of changes to `base`. Returns nothing if they overlap, or if it is in doubt where one belongs.
 *
 * diff3 alone can match a block with another that looks like it. So the texts are first split at the lines that each
 * has exactly once, such as the blocks' names, and no change can cross those.
 */
export function merge(mine: string, base: string, theirs: string): string | undefined {
  const [a, o, b] = [linesOf(mine), linesOf(base), linesOf(theirs)];
  const { fixed, moved } = findAnchors(a, o, b);
  const end: Position = [a.length, o.length, b.length];
  let from: Position = [0, 0, 0];
  let merged = "";
  for (const to of [...fixed, end]) {
    const stretch = o.slice(from[1], to[1]);
    const reordered = stretch.some((line) => moved.has(line));
    const text = mergeStretch(a.slice(from[0], to[0]), stretch, b.slice(from[2], to[2]), reordered);
    if (text === undefined) return undefined;
    merged += text + (o[to[1]] ?? "");
    from = [to[0] + 1, to[1] + 1, to[2] + 1];
  }
  return merged;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function mergeStretch(a: string[], o: string[], b: string[], reordered: boolean): string | undefined {
  const [mine, base, theirs] = [a.join(""), o.join(""), b.join("")];
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  if (reordered || Math.max(a.length, o.length, b.length) > STRETCH_LINES) return undefined;
  // Where repeated lines can be matched in two ways, reading from the end takes the other.
  const forward = diff3(a, o, b)?.join("");
  const backward = diff3(a.toReversed(), o.toReversed(), b.toReversed())?.reverse().join("");
  return forward === backward ? forward : undefined;
}

function diff3(a: string[], o: string[], b: string[]): string[] | undefined {
  const regions = diff3Merge(a, o, b);
  return regions.some(({ conflict }) => conflict) ? undefined : regions.flatMap(({ ok }) => ok ?? []);
}

/** The lines that each text has once. One is `fixed` if the same others precede it in all three, and else `moved`. */
function findAnchors(a: string[], o: string[], b: string[]): { fixed: Position[]; moved: Set<string> } {
  const [inMine, inBase, inTheirs] = [uniqueLines(a), uniqueLines(o), uniqueLines(b)];
  const anchors = [...inBase].flatMap(([line, base]): { line: string; at: Position }[] => {
    const [mine, theirs] = [inMine.get(line), inTheirs.get(line)];
    return mine === undefined || theirs === undefined ? [] : [{ line, at: [mine, base, theirs] }];
  });
  const moved = new Set<string>();
  for (const side of [0, 2] as const) {
    const sorted = anchors.toSorted((one, other) => one.at[side] - other.at[side]);
    let furthest = -1;
    for (const [index, anchor] of anchors.entries()) {
      if (sorted[index] !== anchor || anchor.at[side] < furthest) moved.add(anchor.line);
      furthest = Math.max(furthest, anchor.at[side]);
    }
  }
  return { fixed: anchors.flatMap(({ line, at }) => (moved.has(line) ? [] : [at])), moved };
}

function uniqueLines(lines: string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const [index, line] of lines.entries()) indexes.set(line, indexes.has(line) ? -1 : index);
  return new Map([...indexes].filter(([, index]) => index >= 0));
}
