import type { ToolResult } from "@mnemo/tools";
import { renderResult } from "./render.js";

/** What a function returned in place of an MCP server: a tool's result if it has that form, or else text or JSON. */
export async function renderReturned(value: unknown): Promise<ToolResult> {
  if (typeof value === "string") return { text: value };
  if (value === undefined) return { text: "" };
  const { isCallToolResult } = await import("@modelcontextprotocol/client");
  return isCallToolResult(value) && Array.isArray(value.content)
    ? renderResult(value)
    : { text: JSON.stringify(value) };
}
