import { applyEdits, createScanner, type Node, parseTree } from "jsonc-parser";

// The library's own `modify` reformats the lines around a change, and drops the comments beside what it removes.

const treeOf = (text: string): Node | undefined => parseTree(text, [], { allowTrailingComma: true });
const endOf = (node: Node): number => node.offset + node.length;
const lineStart = (text: string, offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;
const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset)))?.[0] ?? "";

/** Of two with one key, the last is the one that counts. */
const propertyOf = (object: Node | undefined, key: string | undefined): Node | undefined =>
  object?.children?.filter(({ children }) => children?.[0]?.value === key).at(-1);

/** Sets the value at `path`, and changes no other character but a comma. */
export function setJson(text: string, path: string[], value: unknown): string {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  let node = treeOf(text);
  if (!node) return setJson(`${text.trim() && text.trimEnd() + newline}{}${newline}`, path, value);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const write = (what: unknown, indent: string): string =>
    JSON.stringify(what, null, step).replaceAll("\n", newline + indent);

  for (const [depth, key] of path.entries()) {
    const next: Node | undefined = propertyOf(node, key)?.children?.[1];
    if (next) {
      node = next;
      continue;
    }
    const nested = path.slice(depth + 1).reduceRight((inner, outer) => ({ [outer]: inner }), value);
    const last = node.children?.at(-1);
    const outer = indentAt(text, node.offset);
    const onOwnLine = last && lineStart(text, last.offset) > node.offset;
    const indent = onOwnLine ? indentAt(text, last.offset) : outer + step;
    const trailing = last && commaAfter(text, last) !== undefined;
    const offset = text.slice(0, endOf(node) - 1).trimEnd().length;
    const closes = text.slice(offset, endOf(node)).includes("\n") ? "" : newline + outer;
    const added = `${newline}${indent}${JSON.stringify(key)}: ${write(nested, indent)}${trailing ? "," : ""}${closes}`;
    const split = last ? endOf(last) : offset;
    return `${text.slice(0, split)}${last && !trailing ? "," : ""}${text.slice(split, offset)}${added}${text.slice(offset)}`;
  }
  return text.slice(0, node.offset) + write(value, indentAt(text, node.offset)) + text.slice(endOf(node));
}

/** Removes the property at `path` with its comma, and its lines if they hold nothing else. */
export function removeJson(text: string, path: string[]): string {
  const parent = path.slice(0, -1).reduce((node, key) => propertyOf(node, key)?.children?.[1], treeOf(text));
  const property = propertyOf(parent, path.at(-1));
  if (!property) return text;
  const previous = parent?.children?.[parent.children.indexOf(property) - 1];
  let comma = commaAfter(text, property) ?? (previous && commaAfter(text, previous));
  let [start, end] = [property.offset, endOf(property)];
  if (comma === end) [comma, end] = [undefined, end + 1];
  const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(end))?.[0];
  if (lineEnd && text.slice(lineStart(text, start), start).trim() === "") {
    [start, end] = [lineStart(text, start), end + lineEnd.length];
  }
  const cuts = [
    { offset: start, length: end - start },
    ...(comma === undefined ? [] : [{ offset: comma, length: 1 }]),
  ];
  return removeJson(
    applyEdits(
      text,
      cuts.map((cut) => ({ ...cut, content: "" })),
    ),
    path,
  );
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}
