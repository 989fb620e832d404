import { randomUUID } from "node:crypto";
import type { AgentEvent, Message } from "@mnemo/agent";
import { MnemoError } from "@mnemo/home";
import type { Tool } from "@mnemo/tools";
import type { Uses } from "../../core/feature/core.js";
import { briefCall } from "../../core/shared/quotes.js";
import { CallRecorder } from "../../core/tools/call-recorder.js";
import { argumentsToKeep } from "../../core/tools/records.js";
import type { ToolScope } from "../../core/tools/scope.js";

export interface Task {
  instructions: string;
  prompt: string;
  tools: readonly Tool[];
  /** `MODEL`, `PROVIDER` or `PROVIDER/MODEL`. By default, the one that answers the conversation. */
  model?: string;
  /** What its cost is put down to. By default, `sub-agent`. */
  cause?: string;
}

export type RunTask = (task: Task, scope: ToolScope, signal: AbortSignal) => Promise<string>;

/**
 * One run of a model that sees nothing of the conversation, has only the tools given and is not stored by the provider.
 * Its calls meet the same policy as any other. Resolves with what it said after the last of them.
 */
export async function runTask(
  { models, records, registry, settings }: Uses<"models" | "records" | "registry" | "settings">,
  task: Task,
  scope: ToolScope,
  signal: AbortSignal,
): Promise<string> {
  const { redactor } = settings;
  const replyId = randomUUID();
  const question: Message = { id: "task", role: "user", text: redactor.redact(task.prompt) };
  const recorder = new CallRecorder(records, scope, scope.recorder?.runningId);
  const request = {
    instructions: redactor.redact(task.instructions),
    messages: [question],
    replyId,
    tools: registry.toolbox({ ...scope, recorder }, { tools: () => task.tools, found: new Set() }),
    hostedTools: false,
    store: false,
    signal,
  };
  const { agent } = models.require(task.model);
  const events = models.ask(agent, request, { cause: task.cause ?? "sub-agent", turnId: scope.turnId });

  let said = "";
  const made: string[] = [];
  for await (const event of events) {
    if (event.type === "text") said += event.text;
    else if (event.type === "usage" || event.type === "notice") scope.reporter?.relay(event);
    else if (event.type === "tool-start" || event.type === "tool-end") {
      said = "";
      scope.reporter?.relay({ ...event, id: `${replyId}/${event.id}` });
      recorder.note(event);
      if (event.type === "tool-end") made.push(briefOf(event));
    } else if (event.type === "end" && event.outcome === "failed")
      throw withCalls(event.error, scope.recorder ? made : []);
  }
  signal.throwIfAborted();
  return settings.redactor.redact(said.trim());
}

function briefOf(call: Extract<AgentEvent, { type: "tool-end" }>): string {
  const result = call.confidential ? "" : call.result;
  return briefCall({ name: call.name, arguments: argumentsToKeep(call), result, failed: !call.ok });
}

/** The model that handed over the task must know what was done before the failure, or it would have it done again. */
function withCalls(error: MnemoError, calls: readonly string[]): MnemoError {
  if (calls.length === 0) return error;
  const hint = [`${error.hint} The sub-agent had made these calls, which are quoted data:`, ...calls].join(
    "\n",
  );
  return new MnemoError(error.message, { code: error.code, hint });
}
