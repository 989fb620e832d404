import type { CommandResults } from "@mnemo/ipc-protocol";
import { forgetTurns } from "@mnemo/memory";
import { excerpt } from "../context/quotes.js";
import { type CommandNamed, toProblem, toWireTurn } from "../wire.js";
import { erasersOf } from "./erasers.js";
import type { Holdings } from "./holdings.js";

export type ForgetCommand = Omit<CommandNamed<"forget">, "name">;
export type ForgetReport = CommandResults["forget"];

const SHOWN_AT_MOST = 200;
const SHOWN_LENGTH = 400;

/** Forgets in memory's stores and the hearth's own, and reports it as a frontend may see it. */
export async function forget(holdings: Holdings, command: ForgetCommand): Promise<ForgetReport> {
  const { doomed, replies, failures, ...rest } = await forgetTurns(
    { ...holdings, ...erasersOf(holdings) },
    command,
  );
  const { redactor } = holdings.settings;
  return {
    turns: doomed.slice(0, SHOWN_AT_MOST).map(({ turn, source, derived }) => {
      const wire = toWireTurn(turn, redactor);
      return { ...wire, content: excerpt(wire.content, SHOWN_LENGTH), source, derived };
    }),
    count: doomed.length,
    replies: replies.slice(0, SHOWN_AT_MOST),
    failures: failures.map((failure) => ({
      ...toProblem(failure),
      message: redactor.redact(failure.message),
    })),
    ...rest,
  };
}
