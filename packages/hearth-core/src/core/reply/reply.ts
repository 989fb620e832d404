import type { Agent, ModelTarget } from "@mnemo/agent";
import { toMnemoError } from "@mnemo/home";
import { learnBudget } from "../context/window.js";
import type { Job, Output } from "../conversation/machine.js";
import { Reporter } from "../conversation/reporter.js";
import type { Uses } from "../feature/core.js";
import { noteRetry } from "./cancel.js";
import { prepareRequest, type ReplyParts } from "./request.js";

/** Answers one user turn, and always reports an end. */
export async function reply(
  core: ReplyParts & Uses<"frontends">,
  job: Job,
  signal: AbortSignal,
  report: (output: Output) => void,
): Promise<void> {
  const changed = core.models.news();
  if (changed) core.frontends.send({ type: "model", model: changed });
  const reporter = new Reporter(report, () => core.settings.redactor);
  // The user does not wait for a provider or a tool to notice.
  signal.addEventListener("abort", () => reporter.end("cancelled"));
  try {
    if (job.kind === "retry") noteRetry(core, job.turn.id);
    const model = core.models.current();
    reporter.author(model?.target.provider ?? "none", model?.target.model);
    if (model) return await askModel(core, job, model, signal, reporter);
    const pending = { question: job.turn, save: job.kind !== "unsaved", reporter };
    for (const feature of core.hooks) await feature.replyWithoutModel?.(pending);
    reporter.end("complete");
  } catch (error) {
    reporter.end("failed", error);
  }
}

async function askModel(
  core: ReplyParts,
  job: Job,
  { agent, target }: { agent: Agent; target: ModelTarget },
  signal: AbortSignal,
  reporter: Reporter,
): Promise<void> {
  const { records, contextState } = core;
  const { request, recorder, parts } = await prepareRequest(core, job, { agent, target }, signal, reporter);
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
  const turnId = job.kind === "unsaved" ? undefined : job.turn.id;
  for await (const event of core.models.ask(agent, request, { cause: "reply", turnId })) {
    if (event.type === "stored") {
      responseId = event.responseId;
      await note(() => records.storedResponse(event, target, job.turn.id));
    } else if (event.type === "end") {
      if (event.outcome === "complete" && !signal.aborted) {
        if (event.chain) await note(() => contextState.update({ chain: event.chain }));
        for (const { onComplete } of parts) if (onComplete) await note(onComplete);
      }
      reporter.end(event.outcome, event.outcome === "failed" ? event.error : undefined);
    } else {
      if (event.type === "tool-start" || event.type === "tool-end") recorder.note(event, responseId);
      if (event.type === "notice" && event.contextFull) {
        await note(() => learnBudget(core, target, request.messages));
      }
      if (event.type === "usage" && event.provider) reporter.author(event.provider, event.model);
      reporter.relay(event);
    }
  }
}
