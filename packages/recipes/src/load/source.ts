import {
  CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  parseDocument,
} from "yaml";
import { placeholdersIn } from "../language/template.js";
import type { Problem, Value } from "../recipe.js";
import type { Limits } from "./limits.js";

const MAX_NESTING = 64;

/** A YAML value that knows where it was written. */
export interface Node {
  value: Value;
  start: number;
  end: number;
  /** Where its key is, in a mapping. */
  keyStart?: number;
  fields?: Map<string, Node>;
  items?: Node[];
  /** What it would come to with its aliases expanded. They are shared, not copied. */
  size: { nodes: number; bytes: number; height: number };
}

/** One file's YAML, and the place to report what is wrong with it. */
export class Source {
  readonly file: string;
  /** Absent if the YAML cannot be read. */
  readonly root: Node | undefined;
  private readonly text: string;
  private readonly problems: Problem[];
  private readonly limits: Limits;
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, Node>();
  private readonly places = new Map<number, Map<number, number>>();
  private broken = false;

  constructor(file: string, text: string, limits: Limits, problems: Problem[]) {
    [this.file, this.text, this.limits, this.problems] = [file, text, limits, problems];
    const excess = excessOf(text, limits);
    if (excess) {
      this.report(0, `This file is over ${excess}. Make it smaller.`);
      return;
    }
    // The parser's own check of keys takes quadratic time.
    const document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, uniqueKeys: false });
    const cure = cureFor(document.errors.length > 0 ? text : "");
    const reported = new Set<number>();
    for (const { pos, code, message } of document.errors) {
      const { line } = this.lines.linePos(pos[0]);
      const cause = code === "MULTIPLE_DOCS" ? "A file holds one recipe" : message;
      if (!reported.has(line)) this.report(pos[0], `Invalid YAML: ${cause}. ${cure}`);
      reported.add(line);
    }
    const root = reported.size === 0 ? this.convert(document.contents, 0, 0) : undefined;
    this.root = this.broken ? undefined : root;
  }

  report(offset: number, message: string): void {
    const { line, col } = this.lines.linePos(offset);
    this.problems.push({ file: this.file, line: line || 1, column: col || 1, message });
  }

  /** Where the placeholder at `offset` in a node's text was written. Quotes and folding shift it, so it is counted. */
  placeOf(node: Node, offset: number): number {
    let places = this.places.get(node.start);
    if (!places) {
      const written = placeholdersIn(this.text.slice(node.start, node.end));
      places = new Map(
        placeholdersIn(String(node.value)).map((found, at) => [found.offset, written[at]?.offset ?? 0]),
      );
      this.places.set(node.start, places);
    }
    return node.start + (places.get(offset) ?? 0);
  }

  private convert(yaml: ParsedNode | null, near: number, depth: number): Node {
    const [start, end] = yaml?.range ?? [near, near];
    const node: Node = { value: null, start, end, size: { nodes: 1, bytes: 0, height: 0 } };
    if (this.broken) return node;
    if (depth > MAX_NESTING) return this.refuse(node, `This is over ${MAX_NESTING} levels deep. Flatten it.`);
    if (isAlias(yaml)) {
      const target = this.anchors.get(yaml.source);
      if (!target) this.report(start, `*${yaml.source} has no finished anchor above it. Define it first.`);
      return target ?? node;
    }
    if (isScalar(yaml)) {
      const { value, source } = yaml;
      // 1.10 and 007 stay as they were written.
      const plain = typeof value === "number" ? Number.isFinite(value) && String(value) === source : false;
      node.value = plain || typeof value === "boolean" || value === null ? (value as Value) : source;
      node.size.bytes = source.length;
    } else if (isSeq(yaml)) {
      node.items = yaml.items.map((item) => this.convert(item as ParsedNode, start, depth + 1));
      node.value = node.items.map(({ value }) => value);
    } else if (isMap(yaml)) {
      if (yaml.flow && this.text.startsWith("{{", start)) {
        this.report(start, "YAML reads a value that starts with {{ as a mapping. Put it in quotes.");
        return { ...node, value: this.text.slice(start, end) };
      }
      node.fields = new Map();
      for (const { key, value } of yaml.items) this.addField(node.fields, key, value, depth + 1);
      node.value = Object.fromEntries([...node.fields].map(([name, { value }]) => [name, value]));
    }
    if (yaml?.anchor) this.anchors.set(yaml.anchor, node);
    return this.measure(node);
  }

  private addField(
    fields: Map<string, Node>,
    key: ParsedNode,
    value: ParsedNode | null,
    depth: number,
  ): void {
    const keyStart = key?.range[0] ?? 0;
    const name = isScalar(key) ? key.source : "";
    const node = this.convert(value, keyStart, depth);
    if (name !== "<<") {
      if (fields.get(name)?.keyStart !== undefined)
        this.report(keyStart, `${name} is given twice. Keep one.`);
      fields.set(name, { ...node, keyStart });
      return;
    }
    for (const merged of node.items ?? [node]) {
      if (!merged.fields) this.report(keyStart, "<< merges mappings. Give it an alias of one.");
      for (const [name, { keyStart: _, ...field }] of merged.fields ?? []) {
        if (!fields.has(name)) fields.set(name, field);
      }
    }
  }

  private measure(node: Node): Node {
    const { size } = node;
    for (const [key, inner] of node.fields ?? node.items?.entries() ?? []) {
      size.nodes += inner.size.nodes + (typeof key === "string" ? 1 : 0);
      size.bytes += inner.size.bytes + (typeof key === "string" ? key.length : 0);
      size.height = Math.max(size.height, inner.size.height + 1);
    }
    const { recipe_nodes, recipe_bytes } = this.limits;
    const over =
      (size.nodes > recipe_nodes && `${recipe_nodes} nodes (limits.recipe_nodes)`) ||
      (size.bytes > recipe_bytes && `${recipe_bytes} bytes (limits.recipe_bytes)`) ||
      (size.height > MAX_NESTING && `${MAX_NESTING} levels`);
    return over
      ? this.refuse(node, `With its aliases expanded, this is over ${over}. Make it smaller.`)
      : node;
  }

  private refuse(node: Node, message: string): Node {
    if (!this.broken) this.report(node.start, message);
    this.broken = true;
    return node;
  }
}

/** The lexer finds what is plainly too much. The parser is far slower, and can end the process when out of stack. */
function excessOf(text: string, { recipe_nodes }: Limits): string | undefined {
  let [nodes, depth, onLine] = [0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    const opens = token === "[" || token === "{";
    if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (opens) depth++;
    if (token === "\n" || token === ",") onLine = 0;
    if (["-", "?", ":"].includes(token)) onLine++;
    if (Math.max(depth, onLine) > MAX_NESTING) return `${MAX_NESTING} levels`;
    if ((opens || token === CST.SCALAR) && ++nodes > recipe_nodes)
      return `${recipe_nodes} nodes (limits.recipe_nodes)`;
  }
  return undefined;
}

/** Causes that cannot be seen, or that the parser does not name. */
function cureFor(text: string): string {
  if (/^ *\t/m.test(text)) return "Indent with spaces, not tabs.";
  if (/(^ *|[:-])\u00a0/m.test(text)) return "Replace the file's no-break spaces with plain ones.";
  return text.startsWith("```") ? "Remove the ``` lines." : "Check the indentation and quotes.";
}
