import type { Redactor } from "@mnemo/home";
import type { ToolResult } from "@mnemo/tools";
import { failureOf, isObject } from "@mnemo/tools/internal";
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

/** Works string by string, so that the result keeps its shape whatever a secret looks like. */
export function withoutSecrets<Value>(value: Value, redactor: Redactor): Value {
  const clean = (part: unknown): unknown => {
    if (typeof part === "string") return redactor.redact(part);
    if (Array.isArray(part)) return part.map(clean);
    if (!isObject(part)) return part;
    return Object.fromEntries(Object.entries(part).map(([key, item]) => [redactor.redact(key), clean(item)]));
  };
  return clean(value) as Value;
}
