import { isObject } from "@mnemo/tools/internal";
import { type CallToolResult, specTypeSchemas } from "@modelcontextprotocol/client";

const isBareText = (block: unknown): boolean =>
  isObject(block) &&
  block.type === "text" &&
  typeof block.text === "string" &&
  Object.keys(block).length === 2;

/** Most results are text and nothing else, and need no schema. */
const isOnlyText = (value: unknown): value is CallToolResult =>
  isObject(value) &&
  Object.keys(value).length === 1 &&
  Array.isArray(value.content) &&
  value.content.every(isBareText);

/** Checks a result that has not been through the SDK's client. */
export function asToolResult(value: unknown): CallToolResult {
  if (isOnlyText(value)) return value;
  const result = specTypeSchemas.CallToolResult["~standard"].validate(value);
  if (result.issues) throw new Error(`Its answer is not a tool's result: ${result.issues[0]?.message}`);
  return result.value;
}
