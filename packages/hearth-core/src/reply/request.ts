import type { Agent, Message, ModelTarget, ReplyRequest } from "@mnemo/agent";
import { collectionOf } from "@mnemo/memory";
import { instructions } from "../context/instructions.js";
import { threadTo, toMessages, turnsAfter } from "../context/messages.js";
import { anchorEditNote } from "../context/quotes.js";
import type { Job } from "../conversation/machine.js";
import type { Scope } from "../registry/scope.js";
import type { Services } from "../services.js";
import { answerAnchorEdit } from "../tools/anchor.js";
import { tailWithUnheard } from "../voice/unheard.js";
import { CallRecorder } from "./call-recorder.js";
import { Notes } from "./notes.js";
import type { Reporter } from "./reporter.js";
import { budgetFor, fitWindow } from "./window.js";

/** More than any model takes. The agent shortens the context further if the provider says that it is too long. */
const CONTEXT_BYTES = 2 * 1024 * 1024;
/** Earlier calls may take a quarter of the budget whole, at three bytes a token. */
const CALL_BYTES_A_TOKEN = 3 / 4;

/** Gathers all that the model gets for one turn: identity, recent turns, recalled ones, and tools. */
export async function prepareRequest(
  services: Services,
  job: Job,
  model: { agent: Agent; target: ModelTarget },
  signal: AbortSignal,
  reporter: Reporter,
): Promise<{ request: ReplyRequest; scope: Scope; afterReply(): Promise<void> }> {
  const { home, log, anchor, inbox, bookmarks, attachments, desk, registry } = services;
  const { current: settings, redactor } = services.settings;
  const notify = (code: string, message: string): void => reporter.notice(code, message);
  const question = job.turn;
  const save = job.kind !== "unsaved";
  const now = services.now();

  const recent = tailWithUnheard(log, { turns: settings.history_turns + 1, bytes: CONTEXT_BYTES });
  const { contextAfter, summary } = bookmarks.marks;
  const thread = turnsAfter(threadTo(question, turnsAfter(recent, contextAfter)), summary?.through);

  const notes = new Notes();
  await Promise.all([notes.addRecalled(services, question, thread, save, reporter), registry.prepare()]);
  const events = notes.addEvents(inbox.events(), question, save);

  const identity = anchor.current();
  if (identity.problem) notify(identity.problem.code, `${identity.problem.message} ${identity.problem.hint}`);
  const edit = save ? identity.edit : undefined;
  if (edit) notes.add(question.id, anchorEditNote(edit));

  const budget = budgetFor(services, model.target);
  const whole = toMessages(thread, {
    now,
    redactor,
    notes: notes.byTurn,
    calls: services.callHistory.of(thread, budget * CALL_BYTES_A_TOKEN),
    cancelled: bookmarks.marks.cancelled ?? [],
    readAttachment: (file) => attachments.read(file),
  });
  const fitted = await fitWindow(services, whole, { ...model, budget, save, signal, reporter });
  // These join after the window is fitted, so that no summary is made from them.
  const snippet = save && !signal.aborted ? services.modes.takeSnippet("text") : undefined;
  const forbids = (job.permissions ?? services.permissions).forbidding();
  const mentioned = await registry.servers.pool.readMentions(question.text, signal, forbids);
  const messages = addToLast(fitted, [...mentioned.texts, ...(snippet ? [snippet] : [])], mentioned.images);

  const user = save ? desk : desk.at(job.from);
  const scope: Scope = {
    origin: "text",
    user,
    reporter,
    turnId: question.id,
    save,
    host: model.target,
    permissions: job.permissions,
  };
  scope.recorder = new CallRecorder(services.records, scope);
  const answering = edit ? [answerAnchorEdit(anchor, edit.id, notify)] : [];

  return {
    request: {
      instructions: redactor.redact(instructions({ anchor: identity.prompt, now, person: question.person })),
      messages,
      replyId: job.replyId,
      tools: registry.toolbox(scope, { tools: () => [...registry.tools(scope), ...answering] }),
      collection: collectionOf(home, settings),
      listServers: () => registry.servers.listing(),
      store: settings.store && save,
      xaiTools: settings.xai_tools,
      // A chain still holds the turns that were just left out.
      chain: messages.length < whole.length ? undefined : bookmarks.marks.chain,
      awaitsUser: (since) => desk.waitedSince(since),
      signal,
    },
    scope,
    async afterReply() {
      if (events.length > 0)
        await inbox.deliver(
          events.map(({ id }) => id),
          question.id,
        );
      if (!edit || anchor.current().edit?.id !== edit.id) return;
      await anchor.answer(edit.id, "none");
      notify("anchor_unanswered", "The agent gave no answer on your edit of its anchor. See `mnemo anchor`.");
    },
  };
}

const addToLast = (
  messages: readonly Message[],
  notes: string[],
  images: Message["images"] = [],
): Message[] =>
  messages.map((message, index) =>
    index === messages.length - 1
      ? {
          ...message,
          notes: [...(message.notes ?? []), ...notes],
          images: [...(message.images ?? []), ...images],
        }
      : message,
  );
