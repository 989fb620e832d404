import type { Agent, Message, ModelTarget } from "@mnemo/agent";
import { toMnemoError } from "@mnemo/home";
import type { Reporter } from "../conversation/reporter.js";
import type { Uses } from "../feature/core.js";
import { estimateTokens, splitToFit, tokensOf } from "./budget.js";
import { summarise, summaryNote } from "./summary.js";

const SMALLEST_BUDGET = 500;
/** A server can be given a larger context, or another model under the same name, so what is learnt expires. */
const LEARNT_FOR_MS = 24 * 60 * 60 * 1000;

type WindowParts = Uses<"contextState" | "models" | "now" | "settings">;

const nameOf = ({ provider, model }: ModelTarget): string => `${provider}/${model}`;

/** The tokens that a model's messages may take. */
export function budgetFor({ contextState, settings, now }: WindowParts, target: ModelTarget): number {
  const limit = contextState.current.contextLimits?.[nameOf(target)];
  const holds = limit && Math.abs(now().getTime() - limit.learntAt) < LEARNT_FOR_MS;
  return Math.min(settings.current.context_tokens, holds ? limit.tokens : Number.POSITIVE_INFINITY);
}

/**
 * Keeps a context within its budget. Past it, the older exchanges give way to a summary and about half is left, so
 * that many turns pass before the next one. Only the model's view changes: the log keeps every word.
 */
export async function fitWindow(
  { contextState, models, settings }: WindowParts,
  messages: readonly Message[],
  options: {
    agent: Agent;
    target: ModelTarget;
    budget: number;
    save: boolean;
    signal: AbortSignal;
    reporter: Reporter;
  },
): Promise<readonly Message[]> {
  const { budget, reporter, signal } = options;
  const earlier = contextState.current.summary?.text;
  if (tokensOf(messages) + estimateTokens(earlier ?? "") <= budget) return withSummary(messages, earlier);

  const { old, kept } = splitToFit(messages, budget / 2);
  const through = old.at(-1)?.id;
  if (through === undefined || !options.save) return withSummary(kept, earlier);
  reporter.notice(
    "summarising",
    `Summarising ${old.length} older turns to fit the model. They stay in memory, word for word.`,
  );
  try {
    const written = await summarise(old, earlier, {
      ...options,
      models,
      onUsage: (event) => reporter.relay(event),
    });
    const text = settings.redactor.redact(written);
    contextState.update({ summary: { text, through }, chain: undefined });
    return withSummary(kept, text);
  } catch (error) {
    signal.throwIfAborted();
    const { code, message } = toMnemoError(error);
    // The agent words this refusal for a user's turn, and here the user's turn was not sent.
    const why =
      code === "context_full"
        ? `The older ones are more than ${options.target.model} can summarise at once.`
        : message;
    reporter.notice("summary_failed", `Going on with the newer turns alone. ${why}`);
    return withSummary(kept, earlier);
  }
}

/** Remembers that a model refused a context of this size, so that the next turn summarises in good time. */
export function learnBudget(
  { contextState, now }: WindowParts,
  target: ModelTarget,
  refused: readonly Message[],
): void {
  const tokens = Math.max(SMALLEST_BUDGET, Math.floor(tokensOf(refused) * 0.6));
  const limit = { tokens, learntAt: now().getTime() };
  contextState.update({ contextLimits: { ...contextState.current.contextLimits, [nameOf(target)]: limit } });
}

function withSummary(messages: readonly Message[], summary: string | undefined): readonly Message[] {
  const at = messages.findIndex(({ role }) => role === "user");
  const first = messages[at];
  if (!summary || !first) return messages;
  return messages.with(at, { ...first, notes: [summaryNote(summary), ...(first.notes ?? [])] });
}
