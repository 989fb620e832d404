import { isDeepStrictEqual } from "node:util";
import { parseOrUndefined } from "@mnemo/home/internal/portable";
import type { ToolResult } from "@mnemo/tools";
import type { CallToolResult, ContentBlock, ReadResourceResult } from "@modelcontextprotocol/client";

/** What every provider that sees images takes. Another kind would fail the whole request. */
const VISIBLE = ["image/png", "image/jpeg", "image/gif", "image/webp"];
const IMAGE_BYTES = 5_000_000;

export function renderResult({ content, structuredContent, isError }: CallToolResult): ToolResult {
  const parts = content.map(renderBlock);
  // Servers are told to repeat structured content as text, and most do.
  if (structuredContent !== undefined && !parts.some(({ text }) => repeats(text, structuredContent))) {
    parts.push({ text: JSON.stringify(structuredContent) });
  }
  const result = join(parts);
  return { ...result, text: result.text || "[No output]", ...(isError && { isError }) };
}

export const renderResource = ({ contents }: ReadResourceResult): ToolResult =>
  join(contents.map((item) => renderContents(item, contents.length > 1)));

export function renderBlock(block: ContentBlock): ToolResult {
  switch (block.type) {
    case "text":
      return { text: block.text };
    case "image":
      return binary("Image", block.mimeType, block.data);
    case "audio":
      return binary("Audio", block.mimeType, block.data);
    case "resource":
      return renderContents(block.resource, true);
    case "resource_link":
      return {
        text: `[Resource ${block.uri}: ${[block.name, block.description].filter(Boolean).join(", ")}]`,
      };
  }
}

function renderContents(item: ReadResourceResult["contents"][number], titled: boolean): ToolResult {
  const title = `Resource ${item.uri}`;
  const mime = item.mimeType ?? "application/octet-stream";
  if ("blob" in item && !/^text\/|[/+](json|xml)\b/.test(mime)) return binary(title, mime, item.blob);
  const text = "blob" in item ? Buffer.from(item.blob, "base64").toString() : item.text;
  return { text: titled ? `[${title}]\n${text}` : text };
}

function binary(what: string, mime: string, base64: string): ToolResult {
  const bytes = Buffer.byteLength(base64, "base64");
  const facts = `${what}: ${mime}, ${bytes} bytes`;
  if (!VISIBLE.includes(mime) || bytes > IMAGE_BYTES)
    return { text: `[${facts}, not shown]`, files: [{ mime, base64 }] };
  return { text: `[${facts}]`, images: [{ mime, base64 }] };
}

export function join(parts: readonly ToolResult[]): ToolResult {
  const images = parts.flatMap((part) => part.images ?? []);
  const files = parts.flatMap((part) => part.files ?? []);
  return {
    text: parts.map(({ text }) => text).join("\n"),
    ...(images.length > 0 && { images }),
    ...(files.length > 0 && { files }),
  };
}

/** The text is that value as JSON, or is all that a wrapper such as `{"result": …}` holds. */
function repeats(text: string, value: unknown): boolean {
  const fields = typeof value === "object" && value !== null ? Object.values(value) : [value];
  if (fields.length === 1 && fields[0] === text) return true;
  const parsed = parseOrUndefined(text);
  return parsed !== undefined && (isDeepStrictEqual(parsed, value) || isDeepStrictEqual([parsed], fields));
}
