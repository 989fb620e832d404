const DEEPEST = 128;
const MOST_PARTS = 500_000;

// `home` has a like scan, and neither package may import the other.

/** Why a line is not worth parsing: `[[[…` and `[{},{},…` take some thirty times their size in memory. */
export function excessOf(json: string): string | undefined {
  let depth = 0;
  let parts = 0;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') at = endOfString(json, at);
    else if (char === "]" || char === "}") depth--;
    else if (char === "[" || char === "{" || char === ":") {
      if (char !== ":" && ++depth > DEEPEST) return `the line nests over ${DEEPEST} deep`;
      if (++parts > MOST_PARTS) return `the line has over ${MOST_PARTS} lists, objects and keys`;
    }
  }
  return undefined;
}

function endOfString(json: string, start: number): number {
  for (let at = json.indexOf('"', start + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let slashes = 0;
    while (json[at - slashes - 1] === "\\") slashes++;
    if (slashes % 2 === 0) return at;
  }
  return json.length;
}
