import { randomUUID } from "node:crypto";
import type { Message } from "@mnemo/agent";
import type { Tool } from "@mnemo/tools";
import type { Scope } from "../registry/scope.js";
import type { Services } from "../services.js";
import type { Cause } from "../usage/meter.js";
import { CallRecorder } from "./call-recorder.js";

export interface Task {
  instructions: string;
  prompt: string;
  tools: readonly Tool[];
  /** `MODEL`, `PROVIDER` or `PROVIDER/MODEL`. By default, the one that answers the conversation. */
  model?: string;
  /** What its cost is put down to. By default, `sub-agent`. */
  cause?: Cause;
}

/**
 * One run of a model that sees nothing of the conversation, has only the tools given and is not stored by the provider.
 * Its calls meet the same policy as any other. Resolves with what it said after the last of them.
 */
export async function runTask(
  services: Services,
  task: Task,
  scope: Scope,
  signal: AbortSignal,
): Promise<string> {
  const { meter, models, records, registry, settings } = services;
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
  const events = meter.reply(task.cause ?? "sub-agent", agent, request, scope.turnId);

  let said = "";
  for await (const event of events) {
    if (event.type === "text") said += event.text;
    else if (event.type === "usage" || event.type === "notice") scope.reporter?.relay(event);
    else if (event.type === "tool-start" || event.type === "tool-end") {
      said = "";
      scope.reporter?.relay({ ...event, id: `${replyId}/${event.id}` });
      recorder.note(event);
    } else if (event.type === "end" && event.outcome === "failed") throw event.error;
  }
  signal.throwIfAborted();
  return settings.redactor.redact(said.trim());
}
