import { isObject } from "@mnemo/home/internal/portable";
import { isLogLevel, META, MODERN_VERSION } from "./eras.js";
import { CODE, type Fields, fault, fieldsOf, type RpcAnswer, type RpcRequest } from "./messages.js";

const NAMED_BY = new Map([
  ["tools/call", "name"],
  ["prompts/get", "name"],
  ["resources/read", "uri"],
]);
const ENCODED = /^=\?base64\?(.*)\?=$/;
const PLAIN = /^[!-~]([ -~]*[!-~])?$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** The tool, prompt or resource that a request is about. Only such a request can have input rounds. */
export function subjectOf({ method, params }: Pick<RpcRequest, "method" | "params">): string | undefined {
  const subject = params[NAMED_BY.get(method) ?? ""];
  return NAMED_BY.has(method) && typeof subject === "string" ? subject : undefined;
}

const encode = (value: string): string =>
  PLAIN.test(value) && !ENCODED.test(value) ? value : `=?base64?${Buffer.from(value).toString("base64")}?=`;

function decode(value: unknown): unknown {
  const encoded = typeof value === "string" ? ENCODED.exec(value)?.[1] : undefined;
  return encoded === undefined ? value : Buffer.from(encoded, "base64").toString();
}

/** What is wrong with a modern request's `_meta` or with the headers that must repeat its body. */
export function checkModernRequest(request: RpcRequest, headers: Fields): RpcAnswer | undefined {
  const meta = fieldsOf(request.params._meta);
  const version = meta[META.version];
  if (typeof version !== "string" || !isObject(meta[META.capabilities])) {
    return fault(CODE.invalidParams, `params._meta needs ${META.version} and ${META.capabilities}.`);
  }
  const mismatch = (name: string) =>
    fault(CODE.headerMismatch, `The ${name} header is missing or differs from the body.`);
  if (headers["mcp-protocol-version"] !== version) return mismatch("MCP-Protocol-Version");
  if (version !== MODERN_VERSION) return unsupportedVersion(version);
  if (headers["mcp-method"] !== request.method) return mismatch("Mcp-Method");
  const subject = subjectOf(request);
  if (subject !== undefined && decode(headers["mcp-name"]) !== subject) return mismatch("Mcp-Name");
  if (META.logLevel in meta && !isLogLevel(meta[META.logLevel])) {
    return fault(CODE.invalidParams, `${META.logLevel} is not a log level.`);
  }
  return undefined;
}

export const unsupportedVersion = (requested: string): RpcAnswer =>
  fault(CODE.unsupportedVersion, `Unsupported protocol version. Use ${MODERN_VERSION}, or send initialize.`, {
    supported: [MODERN_VERSION],
    requested,
  });

/** The headers of a modern request. `inputSchema` is that of the tool it calls, if known. */
export function modernHeaders(request: RpcRequest, inputSchema: unknown): Record<string, string> {
  const subject = subjectOf(request) ?? request.params.taskId;
  return {
    "mcp-protocol-version": MODERN_VERSION,
    "mcp-method": encode(request.method),
    ...(typeof subject === "string" && { "mcp-name": encode(subject) }),
    ...Object.fromEntries(argumentHeaders(inputSchema, request.params.arguments)),
  };
}

function argumentHeaders(schema: unknown, value: unknown): [string, string][] {
  const { properties, "x-mcp-header": name } = fieldsOf(schema);
  if (isObject(value)) {
    return Object.entries(fieldsOf(properties)).flatMap(([key, inner]) => argumentHeaders(inner, value[key]));
  }
  const simple = ["string", "number", "boolean"].includes(typeof value);
  if (!simple || typeof name !== "string" || !HEADER_NAME.test(name)) return [];
  return [[`mcp-param-${name}`, encode(String(value))]];
}
