import { isObject, parseOrUndefined } from "@mnemo/home/internal/portable";
import type { CallToolResult, Tool } from "@modelcontextprotocol/client";
import { CommandError, toCommandError } from "../error.js";
import { type CommandDescription, type CommandMessage, resultOf, type Values } from "../messages.js";

/** A command as an MCP tool. */
export function toTool({ id, description, schema }: CommandDescription): Tool {
  const request = typeof schema?.request === "object" ? schema.request : undefined;
  return { name: id, description, inputSchema: { ...request, type: "object" } };
}

/** An MCP tool as a command. The tool need not have been checked. */
export const toCommand = ({ name, description, inputSchema, outputSchema }: Values): CommandDescription => ({
  id: String(name),
  description: typeof description === "string" ? description : undefined,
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

/** A tool's structured result, or its one text (parsed where that loses nothing), or else all of its blocks. Throws its failure. */
export function fromToolResult({ content, structuredContent, isError }: Values): unknown {
  const blocks = Array.isArray(content) ? content.filter(isObject) : [];
  const texts = blocks.map(({ text }) => text).filter((text) => typeof text === "string");
  if (isError)
    throw new CommandError("internal_error", texts.join("\n") || "The tool failed, and gave no reason.");
  const [text] = texts;
  return structuredContent ?? (text === undefined || blocks.length > 1 ? { content: blocks } : decode(text));
}

/** A text such as `1.10`, or one that holds a 64-bit id, is JSON too, but would not survive being parsed. */
function decode(text: string): unknown {
  const value = parseOrUndefined(text);
  if (typeof value === "object") return hasUnsafeNumber(value) ? text : value;
  return value !== undefined && String(value) === text ? value : text;
}

/** Past 2^53, as with a 64-bit id, parsing has lost digits. */
function hasUnsafeNumber(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === "object" && value !== null && Object.values(value).some(hasUnsafeNumber);
}
