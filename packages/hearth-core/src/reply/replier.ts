import type { Agent, ModelTarget } from "@mnemo/agent";
import { toMnemoError } from "@mnemo/home";
import { dueEvents } from "../context/events.js";
import type { Job, Output } from "../conversation/machine.js";
import type { Services } from "../services.js";
import { noteRetry } from "./cancel.js";
import { replyWithoutModel } from "./no-model.js";
import { Reporter } from "./reporter.js";
import { prepareRequest } from "./request.js";
import { learnBudget } from "./window.js";

/** Answers one user turn, and always reports an end. */
export async function reply(
  services: Services,
  job: Job,
  signal: AbortSignal,
  report: (output: Output) => void,
): Promise<void> {
  const reporter = new Reporter(report, () => services.settings.redactor);
  // The user does not wait for a provider or a tool to notice.
  signal.addEventListener("abort", () => reporter.end("cancelled"));
  try {
    if (job.kind === "retry") noteRetry(services, job.turn.id);
    const model = services.models.current();
    reporter.author(model?.target.provider ?? "none", model?.target.model);
    if (model) return await askModel(services, job, model, signal, reporter);
    const { name, problem } = services.anchor.current();
    if (problem) reporter.notice(problem.code, `${problem.message} ${problem.hint}`);
    const options = {
      recall: services.recall,
      agentName: name,
      now: services.now(),
      save: job.kind !== "unsaved",
    };
    reporter.text(await replyWithoutModel(job.turn, options));
    // It was for this message, and would be stale by the time that a model answers one.
    if (options.save) services.modes.takeSnippet("text");
    const seen = options.save ? dueEvents(services.inbox.events()).map(({ id }) => id) : [];
    if (seen.length > 0) await services.inbox.deliver(seen, job.turn.id);
    reporter.end("complete");
  } catch (error) {
    reporter.end("failed", error);
  }
}

async function askModel(
  services: Services,
  job: Job,
  { agent, target }: { agent: Agent; target: ModelTarget },
  signal: AbortSignal,
  reporter: Reporter,
): Promise<void> {
  const { records, bookmarks } = services;
  const { request, scope, afterReply } = await prepareRequest(
    services,
    job,
    { agent, target },
    signal,
    reporter,
  );
  if (signal.aborted) return;

  /** Bookkeeping that fails is reported, and does not cost the reply. */
  const note = async (write: () => void | Promise<void>): Promise<void> => {
    try {
      await write();
    } catch (error) {
      const { code, message } = toMnemoError(error);
      reporter.notice(code, message);
    }
  };

  let responseId: string | undefined;
  const turnId = scope.save ? scope.turnId : undefined;
  for await (const event of services.meter.reply("reply", agent, request, turnId)) {
    if (event.type === "stored") {
      responseId = event.responseId;
      await note(() => records.storedResponse(event, target, job.turn.id));
    } else if (event.type === "end") {
      if (event.outcome === "complete" && !signal.aborted) {
        if (event.chain) await note(() => bookmarks.update({ chain: event.chain }));
        await note(afterReply);
      }
      reporter.end(event.outcome, event.outcome === "failed" ? event.error : undefined);
    } else {
      if (event.type === "tool-start" || event.type === "tool-end") scope.recorder?.note(event, responseId);
      if (event.type === "notice" && event.contextFull) {
        await note(() => learnBudget(services, target, request.messages));
      }
      if (event.type === "usage" && event.provider) reporter.author(event.provider, event.model);
      reporter.relay(event);
    }
  }
}
