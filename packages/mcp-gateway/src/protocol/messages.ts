import { isObject, parseOrUndefined } from "@mnemo/home/internal/portable";

export type Fields = Record<string, unknown>;
export type RpcId = string | number;

export interface RpcError {
  code: number;
  message: string;
  data?: unknown;
}

export type RpcAnswer =
  | { result: Fields; error?: undefined; outcome?: undefined }
  | {
      error: RpcError;
      result?: undefined;
      /** Set when the error is the gateway's. `unsent`: the server had forgotten our session, and ran nothing. */
      outcome?: "denied" | "cancelled" | "failed" | "unsent";
    };

export type RpcRequest = { kind: "request"; id: RpcId; method: string; params: Fields };
export type RpcNotification = { kind: "notification"; method: string; params: Fields };
export type RpcMessage = RpcRequest | RpcNotification | { kind: "response"; id: RpcId; answer: RpcAnswer };

export const CODE = {
  parse: -32700,
  invalidRequest: -32600,
  unknownMethod: -32601,
  invalidParams: -32602,
  internal: -32603,
  refused: -32000,
  unknownResource: -32002,
  headerMismatch: -32020,
  missingCapability: -32021,
  unsupportedVersion: -32022,
  cancelled: -32800,
} as const;

export const fault = (code: number, message: string, data?: unknown): RpcAnswer => ({
  error: { code, message, data },
});

export const failure = (message: string, outcome: "failed" | "unsent" = "failed"): RpcAnswer => ({
  error: { code: CODE.internal, message },
  outcome,
});

export const CANCELLED: RpcAnswer = {
  error: { code: CODE.cancelled, message: "The request was cancelled." },
  outcome: "cancelled",
};

export const fieldsOf = (value: unknown): Fields => (isObject(value) ? value : {});

const isId = (value: unknown): value is RpcId => typeof value === "string" || typeof value === "number";

export function reasonOf(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function without(fields: Fields, ...names: string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}

/** Checks the JSON-RPC envelope only: what is inside is for the two ends to judge. */
export function toMessage(value: unknown): RpcMessage | undefined {
  if (!isObject(value) || value.jsonrpc !== "2.0") return undefined;
  const { id, method, result, error } = value;
  if (typeof method === "string") {
    const params = value.params ?? {};
    if (!isObject(params)) return undefined;
    if (id === undefined) return { kind: "notification", method, params };
    return isId(id) ? { kind: "request", id, method, params } : undefined;
  }
  if (!isId(id) || (result === undefined && !isObject(error))) return undefined;
  return { kind: "response", id, answer: answerOf(fieldsOf(result), error) };
}

/** Takes a server's reply as it was meant, or as a failure: to ignore a flawed one would leave its call hanging. */
function fromServer(value: unknown): RpcMessage | undefined {
  if (!isObject(value)) return undefined;
  const { id, method, result, error } = value;
  const answers = result !== undefined || error !== undefined;
  if (method !== undefined && !answers) return toMessage(value);
  // A record that a server prints by mistake may have an id too.
  if (
    value.jsonrpc === undefined &&
    (!answers || Object.keys(without(value, "id", "result", "error")).length > 0)
  ) {
    return undefined;
  }
  if (!isId(id)) return undefined;
  // The gateway's ids are all numbers.
  const meant = typeof id === "string" && /^\d+$/.test(id) ? Number(id) : id;
  return { kind: "response", id: meant, answer: answerOf(result, error) };
}

function answerOf(result: unknown, error: unknown): RpcAnswer {
  if (error) {
    const { code, message, data } = isObject(error)
      ? error
      : { code: undefined, message: error, data: undefined };
    const text = typeof message === "string" ? message : `The MCP server failed: ${JSON.stringify(error)}`;
    return fault(typeof code === "number" ? code : CODE.internal, text, data);
  }
  if (result === null || isObject(result)) return { result: result ?? {} };
  return failure("The MCP server's reply is malformed: it has neither a result object nor an error.");
}

/** The messages in a text from a server, which has none if it is not JSON-RPC. */
export function messagesIn(text: string): RpcMessage[] {
  return [parseOrUndefined(text)].flat().flatMap((value) => fromServer(value) ?? []);
}

export function toWire(message: RpcMessage): Fields {
  if (message.kind === "response") {
    return { jsonrpc: "2.0", id: message.id, result: message.answer.result, error: message.answer.error };
  }
  const id = message.kind === "request" ? message.id : undefined;
  return { jsonrpc: "2.0", id, method: message.method, params: message.params };
}
