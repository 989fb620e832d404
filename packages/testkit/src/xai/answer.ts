import * as z from "zod";
import { Refusal } from "../http.js";
import { faults, refusal } from "./faults.js";
import { contextLimit } from "./models.js";
import type { ContextEntry } from "./recorded.js";
import type { Reply, ScriptedReply } from "./script.js";
import type { Exchange } from "./state.js";

const MOST_TOOLS = 200;
export const RESERVED_NAME =
  /^(tool_search|web_search|browse_page|x_.*_search|x_thread_fetch|collections_search|file_search)$/;

export const countTokens = (text: string): number => Math.ceil(text.length / 4);

export const contextTokens = (context: readonly ContextEntry[]): number =>
  context.reduce((sum, entry) => sum + countTokens(entry.text), 0);

export function parseBody<T>(schema: z.ZodType<T>, body: unknown): T {
  const result = schema.safeParse(body);
  if (result.success) return result.data;
  throw refusal(400, `Invalid request content: ${z.prettifyError(result.error)}`);
}

export function checkTools(count: number, functionNames: readonly string[]): void {
  if (count > MOST_TOOLS) throw faults["too-many-tools"](count);
  if (new Set(functionNames).size < functionNames.length) throw refusal(400, "Duplicate function name.");
  const reserved = functionNames.find((name) => RESERVED_NAME.test(name));
  if (reserved) throw refusal(400, `The function name ${reserved} is reserved for the ${reserved} tool.`);
}

function checkCallsAnswered(context: readonly ContextEntry[]): void {
  const open = new Set<string | undefined>();
  for (const { role, callId } of context) {
    if (role === "call") open.add(callId);
    if (role === "result" && !open.delete(callId)) throw refusal(400, `No function call has id ${callId}.`);
  }
  if (open.size > 0) throw refusal(400, `No output was given for function call ${[...open][0]}.`);
}

const echo: ScriptedReply = ({ context }) =>
  `You said: ${context.findLast((entry) => entry.role === "user")?.text ?? ""}`;

/** Applies the rules that both APIs share. Only a request that passes them uses up a scripted reply. */
export function takeReply({ state, request }: Exchange, context: ContextEntry[]): Reply {
  checkCallsAnswered(context);
  const [limit, tokens] = [contextLimit(state.options), contextTokens(context)];
  if (tokens > limit) throw faults["context-full"](limit, tokens);
  request.context = context;

  const scripted = state.queue.shift() ?? state.options.defaultReply ?? echo;
  const given = typeof scripted === "function" ? scripted(request) : scripted;
  const reply = typeof given === "string" ? { text: given } : given;
  if (typeof reply.error === "string") throw faults[reply.error]();
  if (reply.error) throw new Refusal(reply.error.status, reply.error.body, reply.error.headers);
  return reply;
}
