import { claimHearth, LiveSettings } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { type ForgetContext, forgetTurns, Recall, type Turn } from "@mnemo/memory";
import { Journal } from "../../core/conversation/journal.js";
import type { Uses } from "../../core/feature/core.js";
import { excerpt } from "../../core/shared/quotes.js";
import { type CommandNamed, toProblem, toWireTurn } from "../../core/shared/wire.js";

export type ForgetCommand = Omit<CommandNamed<"forget">, "name">;
type ForgetReport = CommandResults["forget"];

/** A report must fit in one line of the protocol. */
const LISTED_AT_MOST = 2000;
const DOUBTS_AT_MOST = 200;
const SHOWN_LENGTH = 400;

/** The part of a text in which the first of these words stands, or else its start. */
function passage(text: string, terms: readonly string[]): string {
  const lower = text.length > SHOWN_LENGTH ? text.toLowerCase() : "";
  const term = terms.find((each) => lower.includes(each));
  const start = term === undefined ? 0 : lower.indexOf(term) - SHOWN_LENGTH / 2;
  return excerpt(start > 0 ? `…${text.slice(start).replace(/^[\udc00-\udfff]/, "")}` : text, SHOWN_LENGTH);
}

/** Forgets in every store, and reports it as a frontend may see it. */
export async function forgetAndReport(context: ForgetContext, command: ForgetCommand): Promise<ForgetReport> {
  const { selected, records, doubtful, terms, replies, failures, ...rest } = await forgetTurns(
    context,
    command,
  );
  const { redactor } = context.settings;
  const shown = (turn: Turn, words: readonly string[]) => {
    const wire = toWireTurn(turn, redactor);
    return { ...wire, content: passage(wire.content, words) };
  };
  return {
    turns: selected
      .slice(0, LISTED_AT_MOST)
      .map(({ turn, source, derived }) => ({ ...shown(turn, terms), source, derived })),
    count: selected.length,
    records: records.slice(0, LISTED_AT_MOST).map(({ kind, text }) => ({
      kind,
      text: passage(redactor.redact(text.split("\0").filter(Boolean).join(" · ")), terms),
    })),
    record_count: records.length,
    doubtful: doubtful
      .slice(0, DOUBTS_AT_MOST)
      .map(({ turn, source, reason, terms }) => ({ ...shown(turn, terms), source, reason })),
    doubtful_count: doubtful.length,
    replies: replies.slice(0, DOUBTS_AT_MOST),
    failures: failures.map((failure) => ({
      ...toProblem(failure),
      message: redactor.redact(failure.message),
    })),
    ...rest,
  };
}

/** Does what the hearth's `forget` command does, while none runs. It holds the home's claim meanwhile. */
export async function forgetWithoutHearth(
  { home, stores }: Uses<"home" | "stores">,
  command: ForgetCommand,
): Promise<ForgetReport> {
  const settings = new LiveSettings(home);
  const claim = claimHearth(home);
  const recall = new Recall(home);
  try {
    const waiting = () => new Journal(home).read();
    return await forgetAndReport({ home, settings, recall, stores, waiting }, command);
  } finally {
    await recall.close().finally(claim.release);
  }
}
