import * as z from "zod";
import { CommandError, ERROR_CODES, toCommandError } from "./error.js";

const id = z.string();

const description = z.object({
  id,
  description: z.string().optional(),
  /** JSON Schemas. */
  schema: z.object({ request: z.unknown().optional(), response: z.unknown().optional() }).optional(),
});

const outcome = z.discriminatedUnion("ok", [
  z.object({ ok: z.literal(true), result: z.unknown().optional() }),
  z.object({
    ok: z.literal(false),
    error: z.object({ code: z.enum(ERROR_CODES).catch("internal_error"), message: z.string() }),
  }),
]);

/** The wire form of cmd-ipc. A response's `thid` is the `id` of its request. */
export const messageSchema = z.discriminatedUnion("type", [
  z.object({ id, type: z.literal("list.commands.request") }),
  z.object({ id, type: z.literal("list.commands.response"), thid: id, commands: z.array(description) }),
  z.object({
    id,
    type: z.literal("execute.command.request"),
    commandId: id,
    request: z.record(z.string(), z.unknown()).optional(),
  }),
  z.object({ id, type: z.literal("execute.command.response"), thid: id, response: outcome }),
  z.object({ id, type: z.literal("register.command.request"), command: description }),
  z.object({
    id,
    type: z.literal("register.command.response"),
    thid: id,
    response: z.object({ ok: z.boolean(), error: z.string().optional() }),
  }),
  z.object({ id, type: z.literal("event"), eventId: id, payload: z.unknown().optional() }),
]);

export type CommandDescription = z.infer<typeof description>;
export type CommandMessage = z.infer<typeof messageSchema>;
export type CommandRequest = Extract<
  CommandMessage,
  { type: "list.commands.request" | "execute.command.request" }
>;
export type Values = Record<string, unknown>;

export const isRequest = (message: CommandMessage): message is CommandRequest =>
  message.type === "list.commands.request" || message.type === "execute.command.request";

/** A page that is not served over HTTPS has no `crypto.randomUUID`. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

/** A request for the far side's commands. */
export const listRequest = (): CommandRequest => ({ id: newId(), type: "list.commands.request" });

/** A request to run one command. */
export const executeRequest = (commandId: string, request: Values = {}): CommandRequest => ({
  id: newId(),
  type: "execute.command.request",
  commandId,
  request,
});

/** The answer to the list request whose id is `thid`. */
export const listResponse = (thid: string, commands: CommandDescription[]): CommandMessage => ({
  id: newId(),
  type: "list.commands.response",
  thid,
  commands,
});

/** The result of the request whose id is `thid`. */
export const success = (thid: string, result: unknown): CommandMessage => ({
  id: newId(),
  type: "execute.command.response",
  thid,
  response: { ok: true, result },
});

/** The protocol has this one form of failure, so it answers a request for the list as well. */
export function failure(thid: string, cause: unknown): CommandMessage {
  const { code, message } = toCommandError(cause);
  return {
    id: newId(),
    type: "execute.command.response",
    thid,
    response: { ok: false, error: { code, message } },
  };
}

/** Throws the failure that a response reports. */
export function resultOf(message: CommandMessage): unknown {
  if (message.type !== "execute.command.response") {
    throw new CommandError("internal_error", `A call was answered with ${message.type}.`);
  }
  if (message.response.ok) return message.response.result;
  throw new CommandError(message.response.error.code, message.response.error.message);
}

/** The commands in a response to a list request. Throws the failure that it reports instead. */
export function commandsOf(message: CommandMessage): CommandDescription[] {
  if (message.type === "list.commands.response") return message.commands;
  resultOf(message);
  throw new CommandError("internal_error", "A request for the list was answered with a result.");
}
