import type { Agent, Message, ModelTarget, ReplyRequest } from "@mnemo/agent";
import { instructions } from "../context/instructions.js";
import { threadTo, toMessages, turnsAfter } from "../context/messages.js";
import { recentTurns } from "../context/recent-turns.js";
import { budgetFor, fitWindow } from "../context/window.js";
import type { Job } from "../conversation/machine.js";
import type { Reporter } from "../conversation/reporter.js";
import type { Internals } from "../feature/core.js";
import type { ContextPart } from "../feature/hooks.js";
import { CallRecorder } from "../tools/call-recorder.js";
import type { CallScope } from "../tools/records.js";
import type { ToolScope } from "../tools/scope.js";

/** More than any model takes. The agent shortens the context further if the provider says that it is too long. */
const CONTEXT_BYTES = 2 * 1024 * 1024;
/** Earlier calls may take a quarter of the budget whole, at three bytes a token. */
const CALL_BYTES_A_TOKEN = 3 / 4;

const CALLS_FORGOTTEN =
  "[Tools were called for this message, and the user had the record forgotten. The calls may have taken effect: ask before you repeat one.]";

export type ReplyParts = Internals<
  | "approvals"
  | "attachments"
  | "callHistory"
  | "contextState"
  | "hooks"
  | "log"
  | "models"
  | "now"
  | "permissions"
  | "records"
  | "registry"
  | "settings"
>;

/** Gathers all that the model gets for one turn: the recent turns, the tools, and each feature's part. */
export async function prepareRequest(
  core: ReplyParts,
  job: Job,
  model: { agent: Agent; target: ModelTarget },
  signal: AbortSignal,
  reporter: Reporter,
): Promise<{ request: ReplyRequest; recorder: CallRecorder; parts: ContextPart[] }> {
  const { approvals, attachments, contextState, registry } = core;
  const { current: settings, redactor } = core.settings;
  const { turn: question, permissions = core.permissions } = job;
  const save = job.kind !== "unsaved";
  const now = core.now();

  const recent = recentTurns(core.log, { turns: settings.history_turns + 1, bytes: CONTEXT_BYTES });
  const { contextAfter, summary, callsForgotten = [] } = contextState.current;
  const thread = turnsAfter(threadTo(question, turnsAfter(recent, contextAfter)), summary?.through);
  const pending = { question, thread, save, permissions, reporter, signal };
  const [parts] = await Promise.all([
    Promise.all(core.hooks.map(async (feature): Promise<ContextPart> => feature.context?.(pending) ?? {})),
    registry.prepare(),
  ]);

  const budget = budgetFor(core, model.target);
  const whole = toMessages(thread, {
    now,
    redactor,
    notes: [
      ...parts.flatMap(({ notes = [] }) => notes),
      ...callsForgotten.map((turnId) => ({ turnId, text: CALLS_FORGOTTEN })),
    ],
    calls: core.callHistory.of(thread, budget * CALL_BYTES_A_TOKEN),
    cancelled: contextState.current.cancelled ?? [],
    readAttachment: (file) => attachments.read(file),
  });
  const fitted = await fitWindow(core, whole, { ...model, budget, save, signal, reporter });
  const messages = addToLast(fitted, await Promise.all(parts.map((part) => part.lastNotes?.() ?? {})));

  const exchange: CallScope = { origin: "text", reporter, turnId: question.id, save };
  const recorder = new CallRecorder(core.records, exchange);
  const user = save ? approvals : approvals.onlyAt(job.from);
  const scope: ToolScope = { ...exchange, user, recorder, permissions, host: model.target };
  const ownTools = parts.flatMap(({ tools = [] }) => tools);
  const identity = parts.flatMap((part) => part.instructions ?? []).join("\n\n");
  const request: ReplyRequest = {
    instructions: redactor.redact(instructions({ identity, now, person: question.person })),
    messages,
    replyId: job.replyId,
    tools: registry.toolbox(scope, { tools: () => [...registry.tools(scope), ...ownTools] }),
    store: settings.store && save,
    xaiTools: settings.xai_tools,
    // A chain still holds the turns that were just left out.
    chain: messages.length < whole.length ? undefined : contextState.current.chain,
    awaitsUser: (since) => approvals.waitedSince(since),
    signal,
  };
  for (const part of parts) Object.assign(request, part.request);
  return { request, recorder, parts };
}

function addToLast(messages: readonly Message[], additions: Pick<Message, "notes" | "images">[]): Message[] {
  return messages.map((message, index) => {
    if (index < messages.length - 1) return message;
    const all = [message, ...additions];
    return {
      ...message,
      notes: all.flatMap(({ notes = [] }) => notes),
      images: all.flatMap(({ images = [] }) => images),
    };
  });
}
