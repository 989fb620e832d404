import type { ToolResult } from "@mnemo/tools";
import { failureOf } from "@mnemo/tools/internal/light";
import type { CallToolResult } from "@modelcontextprotocol/client";

export const asText = (text: string): CallToolResult => ({ content: [{ type: "text", text }] });
export const asJson = (value: unknown): CallToolResult => asText(JSON.stringify(value));
export const asFailure = (error: unknown): CallToolResult => fromToolResult(failureOf(error));

export function fromToolResult({ text, images = [], isError }: ToolResult): CallToolResult {
  const pictures = images.map(({ mime, base64 }) => ({
    type: "image" as const,
    mimeType: mime,
    data: base64,
  }));
  return { content: [{ type: "text", text }, ...pictures], ...(isError && { isError }) };
}
