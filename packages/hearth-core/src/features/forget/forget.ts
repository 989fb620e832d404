import type { CommandResults } from "@mnemo/ipc-protocol";
import { type ForgetContext, forgetTurns, type Turn } from "@mnemo/memory";
import { excerpt } from "../../core/shared/quotes.js";
import { type CommandNamed, toProblem, toWireTurn } from "../../core/shared/wire.js";

export type ForgetCommand = Omit<CommandNamed<"forget">, "name">;
export type ForgetReport = CommandResults["forget"];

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
export async function forget(context: ForgetContext, command: ForgetCommand): Promise<ForgetReport> {
  const { doomed, records, doubtful, terms, replies, failures, ...rest } = await forgetTurns(
    context,
    command,
  );
  const { redactor } = context.settings;
  const shown = (turn: Turn, words: readonly string[]) => {
    const wire = toWireTurn(turn, redactor);
    return { ...wire, content: passage(wire.content, words) };
  };
  return {
    turns: doomed
      .slice(0, LISTED_AT_MOST)
      .map(({ turn, source, derived }) => ({ ...shown(turn, terms), source, derived })),
    count: doomed.length,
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
