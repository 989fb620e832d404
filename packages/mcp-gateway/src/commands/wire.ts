import type { GatewayLimits } from "../options.js";
import { excessOf } from "../protocol/limits.js";
import { CODE, type Fault, type Fields, fieldsOf, isFields } from "../protocol/messages.js";

/** The fields that each type of cmd-ipc message must have, besides `id`. */
const REQUIRED = new Map<unknown, Record<string, "string" | "object" | "array">>([
  ["list.commands.request", {}],
  ["list.commands.response", { thid: "string", commands: "array" }],
  ["execute.command.request", { commandId: "string" }],
  ["execute.command.response", { thid: "string", response: "object" }],
  ["register.command.request", { command: "object" }],
  ["register.command.response", { thid: "string", response: "object" }],
  ["event", { eventId: "string" }],
]);

export type Reading =
  | { status: 200; message: Fields }
  | { status: 400 | 403; refusal: { error: string; issues?: { message: string }[] } };

export type Outcome = { ok: true; result: unknown } | { ok: false; error: { code: string; message: string } };

const kindOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

const invalid = (...problems: string[]): Reading => ({
  status: 400,
  refusal: { error: "Invalid message format", issues: problems.map((message) => ({ message })) },
});

export function readMessage(body: Buffer, limits: GatewayLimits): Reading {
  const json = new TextDecoder().decode(body);
  const excess = excessOf(json, limits);
  if (excess) return invalid(excess);
  let message: Fields;
  try {
    message = fieldsOf(JSON.parse(json));
  } catch {
    return invalid("The body is not valid JSON.");
  }
  const required = REQUIRED.get(message.type);
  if (!required) return invalid("type must be list.commands.request or execute.command.request.");
  const expected = { id: "string", ...required, ...("request" in message && { request: "object" }) };
  const wrong = Object.entries(expected).filter(([name, kind]) => kindOf(message[name]) !== kind);
  if (wrong.length > 0) return invalid(...wrong.map(([name, kind]) => `${name} must be a JSON ${kind}.`));
  if (/^(list|execute)\./.test(String(message.type))) return { status: 200, message };
  return { status: 403, refusal: { error: `Message type ${message.type} is not allowed` } };
}

export function toCommand(tool: unknown): Fields {
  const { name, description, inputSchema, outputSchema } = fieldsOf(tool);
  return {
    id: name,
    description: description ?? undefined,
    schema: { request: inputSchema, response: outputSchema },
  };
}

export const failed = (code: string, message: string): Outcome => ({ ok: false, error: { code, message } });

export const fromFault = ({ code, message }: Fault): Outcome =>
  failed(code === CODE.invalidParams ? "invalid_request" : "internal_error", message);

/** A tool's structured result, or its one text, or else all of its blocks. */
export function fromResult({ content, structuredContent, isError }: Fields): Outcome {
  const blocks = Array.isArray(content) ? content.filter(isFields) : [];
  const texts = blocks.map(({ text }) => text).filter((text) => typeof text === "string");
  if (isError) {
    const message = texts.join("\n") || "The tool failed, and gave no reason.";
    // The official SDK reports wrong arguments as a result, in these words.
    return failed(
      /^(MCP error -32602|Input validation error)/.test(message) ? "invalid_request" : "internal_error",
      message,
    );
  }
  const only = blocks.length === 1 ? texts[0] : undefined;
  return { ok: true, result: structuredContent ?? (only === undefined ? { content: blocks } : decode(only)) };
}

/** A text such as `1.10`, or one that holds a 64-bit id, is JSON too, but would not survive being parsed. */
function decode(text: string): unknown {
  try {
    let exact = true;
    const value: unknown = JSON.parse(text, (_key, item) => {
      if (typeof item === "number" && Math.abs(item) > Number.MAX_SAFE_INTEGER) exact = false;
      return item;
    });
    return (typeof value === "object" ? exact : String(value) === text) ? value : text;
  } catch {
    return text;
  }
}
