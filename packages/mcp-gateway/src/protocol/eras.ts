import { isObject } from "@mnemo/home/internal/portable";
import { CODE, type Fields, fieldsOf, type RpcAnswer, without } from "./messages.js";

/** Legacy is every revision with a handshake; modern is 2026-07-28, where each request stands alone. */
export type Era = "legacy" | "modern";

export const MODERN_VERSION = "2026-07-28";
export const LEGACY_VERSION = "2025-11-25";
export const LEGACY_VERSIONS = [LEGACY_VERSION, "2025-06-18", "2025-03-26", "2024-11-05"];

export const META = {
  version: "io.modelcontextprotocol/protocolVersion",
  capabilities: "io.modelcontextprotocol/clientCapabilities",
  client: "io.modelcontextprotocol/clientInfo",
  server: "io.modelcontextprotocol/serverInfo",
  logLevel: "io.modelcontextprotocol/logLevel",
  subscription: "io.modelcontextprotocol/subscriptionId",
} as const;

/** What a client says of itself: once in a legacy session, or with each modern request. */
export interface ClientProfile {
  era: Era;
  version: string;
  capabilities: Fields;
  info: unknown;
  /** With none, it gets no log messages. */
  logLevel?: unknown;
}

export interface ServerProfile {
  era: Era;
  capabilities: Fields;
  info: unknown;
  instructions: unknown;
}

const ENVELOPE = [META.version, META.capabilities, META.client, META.logLevel];
const CACHEABLE = /^(server\/discover|(tools|prompts|resources|resources\/templates)\/list|resources\/read)$/;
const LOG_LEVELS: unknown[] = "debug info notice warning error critical alert emergency".split(" ");
const NEEDS = new Map([
  ["sampling/createMessage", "sampling"],
  ["elicitation/create", "elicitation"],
  ["roots/list", "roots"],
]);

export const isLogLevel = (level: unknown): boolean => LOG_LEVELS.includes(level);

export function wantsNotification(client: ClientProfile, method: string, params: Fields): boolean {
  if (method !== "notifications/message") return true;
  const least = LOG_LEVELS.indexOf(client.logLevel);
  return least >= 0 && LOG_LEVELS.indexOf(params.level) >= least;
}

/** The capability that a server's question needs and the client lacks. */
export function missingCapability(client: ClientProfile, method: string): string | undefined {
  const needed = NEEDS.get(method);
  return needed && !client.capabilities[needed] ? needed : undefined;
}

export const isInputMethod = (method: string): boolean => NEEDS.has(method);

export const needsInput = (answer: RpcAnswer): boolean => answer.result?.resultType === "input_required";

/** A client's parameters as a server of the given era takes them. */
export function paramsFor(era: Era, client: ClientProfile, params: Fields): Fields {
  if (era === "legacy") {
    if (client.era === "legacy") return params;
    const meta = without(fieldsOf(params._meta), ...ENVELOPE);
    const rest = without(params, "_meta", "inputResponses", "requestState");
    return Object.keys(meta).length > 0 ? { ...rest, _meta: meta } : rest;
  }
  const _meta = {
    ...fieldsOf(params._meta),
    [META.version]: MODERN_VERSION,
    [META.capabilities]: client.capabilities,
    [META.client]: client.info,
    [META.logLevel]: client.logLevel,
  };
  return { ...params, _meta };
}

export function toModernAnswer(method: string, answer: RpcAnswer, server: ServerProfile): RpcAnswer {
  if (answer.error) {
    if (answer.error.code !== CODE.unknownResource) return answer;
    return { error: { ...answer.error, code: CODE.invalidParams } };
  }
  // A legacy server promises nothing of freshness, and all that it says lies behind the token.
  const caching = CACHEABLE.test(method) && !needsInput(answer) && { ttlMs: 0, cacheScope: "private" };
  const _meta = { [META.server]: server.info, ...fieldsOf(answer.result._meta) };
  return { result: { resultType: "complete", ...caching, ...answer.result, _meta } };
}

export function toLegacyAnswer(method: string, answer: RpcAnswer): RpcAnswer {
  if (answer.error) {
    const { code, data } = answer.error;
    const unknown = method === "resources/read" && code === CODE.invalidParams && "uri" in fieldsOf(data);
    return unknown ? { error: { ...answer.error, code: CODE.unknownResource } } : answer;
  }
  const result = without(answer.result, "resultType", "ttlMs", "cacheScope", "_meta");
  const meta = without(fieldsOf(answer.result._meta), META.server);
  if (Object.keys(meta).length > 0) result._meta = meta;
  if (method === "tools/list" && Array.isArray(result.tools)) result.tools = result.tools.map(toLegacyTool);
  return { result: method === "tools/call" ? toLegacyToolResult(result) : result };
}

/** Legacy structured content is always an object. Any other value travels as text, with no schema. */
function toLegacyTool(value: unknown): Fields {
  const tool = fieldsOf(value);
  return fieldsOf(tool.outputSchema).type === "object" ? tool : without(tool, "outputSchema");
}

function toLegacyToolResult(result: Fields): Fields {
  const { structuredContent, content, ...rest } = result;
  if (structuredContent === undefined || isObject(structuredContent)) return result;
  const told = Array.isArray(content) && content.length > 0;
  return { ...rest, content: told ? content : [{ type: "text", text: JSON.stringify(structuredContent) }] };
}

/** Tasks work differently in each era, and a shared server's list of them would show other callers'. */
export function capabilitiesFor(era: Era, server: ServerProfile, shared: boolean): Fields {
  const { tasks, ...rest } = server.capabilities;
  if (!isObject(tasks) || era !== "legacy" || server.era !== "legacy") return rest;
  return { ...rest, tasks: shared ? without(tasks, "list") : tasks };
}
