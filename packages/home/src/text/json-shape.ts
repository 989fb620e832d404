/**
 * How deep some JSON nests, and how many lists, objects and keys it has, without parsing it. Deep values overflow the
 * stack of whatever walks them, and `[{},{},…` takes some thirty times its size in memory. `values` counts commas
 * and opening brackets, and so sees `[0,0,…` too, which matters in a very long text.
 */
export function jsonShape(json: string): { depth: number; parts: number; values: number } {
  let [open, depth, parts, values] = [0, 0, 0, 0];
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') at = endOfString(json, at);
    else if (char === ":") parts++;
    else if (char === ",") values++;
    else if (char === "]" || char === "}") open--;
    else if (char === "[" || char === "{") {
      depth = Math.max(depth, ++open);
      parts++;
      values++;
    }
  }
  return { depth, parts, values };
}

function endOfString(json: string, start: number): number {
  for (let at = json.indexOf('"', start + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let slashes = 0;
    while (json[at - slashes - 1] === "\\") slashes++;
    if (slashes % 2 === 0) return at;
  }
  return json.length;
}
