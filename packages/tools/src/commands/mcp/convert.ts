import type { CallToolResult, Tool } from "@modelcontextprotocol/client";
import { CommandError, toCommandError } from "../error.js";
import { parseJson } from "../http/body.js";
import { type CommandDescription, type CommandMessage, resultOf } from "../messages.js";

export function toTool({ id, description, schema }: CommandDescription): Tool {
  const request = typeof schema?.request === "object" ? schema.request : undefined;
  return { name: id, description, inputSchema: { ...request, type: "object" } };
}

export const toCommand = ({ name, description, inputSchema, outputSchema }: Tool): CommandDescription => ({
  id: name,
  description,
  schema: { request: inputSchema, response: outputSchema },
});

/** A failure becomes a result too, which is the form that reaches a model. */
export function toToolResult(answer: CommandMessage): CallToolResult {
  try {
    const result = resultOf(answer);
    const text = typeof result === "string" ? result : JSON.stringify(result ?? null);
    return { content: [{ type: "text", text }] };
  } catch (error) {
    return { content: [{ type: "text", text: toCommandError(error).message }], isError: true };
  }
}

/** A tool's structured result, or its one text (parsed where that loses nothing), or else all of its blocks. */
export function fromToolResult({ content, structuredContent, isError }: CallToolResult): unknown {
  const texts = content.flatMap((block) => (block.type === "text" ? [block.text] : []));
  if (isError) throw new CommandError("internal_error", texts.join("\n") || "The tool failed.");
  if (structuredContent !== undefined) return structuredContent;
  const [text] = texts;
  if (text === undefined || content.length > 1) return { content };
  const value = parseJson(text);
  if (typeof value === "object") return hasUnsafeNumber(value) ? text : value;
  return value !== undefined && String(value) === text ? value : text;
}

/** Past 2^53, as with a 64-bit id, parsing has lost digits. */
function hasUnsafeNumber(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === "object" && value !== null && Object.values(value).some(hasUnsafeNumber);
}
