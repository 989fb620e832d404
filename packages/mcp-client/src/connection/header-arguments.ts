import { isObject } from "@mnemo/home/internal/portable";

const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const DATA_KEYWORDS = ["const", "default", "enum", "examples"];
const MAX_DEPTH = 64;

/** What is wrong with the `x-mcp-header` marks by which a schema has arguments copied into HTTP headers. */
export function headerFault(schema: unknown): string | undefined {
  const taken = new Set<string>();
  let fault: string | undefined;

  function visit(node: unknown, plain: boolean, depth: number): void {
    if (depth > MAX_DEPTH) return;
    if (Array.isArray(node)) for (const item of node) visit(item, false, depth + 1);
    if (!isObject(node)) return;
    for (const [keyword, value] of Object.entries(node)) {
      if (keyword === "x-mcp-header") fault ??= check(value, node.type, plain && depth > 0);
      else if (keyword === "properties" && isObject(value)) {
        for (const property of Object.values(value)) visit(property, plain, depth + 1);
      } else if (!DATA_KEYWORDS.includes(keyword)) visit(value, false, depth + 1);
    }
  }

  function check(name: unknown, type: unknown, plain: boolean): string | undefined {
    const mark = `Its x-mcp-header ${JSON.stringify(name)}`;
    if (typeof name !== "string" || !HTTP_TOKEN.test(name)) return `${mark} is not a header name.`;
    if (taken.has(name.toLowerCase())) return `${mark} is used twice.`;
    taken.add(name.toLowerCase());
    const simple = ["string", "integer", "boolean"].includes(String(type));
    return plain && simple ? undefined : `${mark} is not on a plain string, integer or boolean.`;
  }

  visit(schema, true, 0);
  return fault;
}
