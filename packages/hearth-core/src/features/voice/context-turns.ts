import type { Turn } from "@mnemo/memory";
import { turnsAfter } from "../../core/context/messages.js";
import type { Uses } from "../../core/feature/core.js";

/** The latest turns since `/new`, without their secrets and without the answers that no model wrote. */
export function contextTurns(
  { log, contextState, settings: { redactor } }: Uses<"contextState" | "log" | "settings">,
  size: { turns: number; bytes: number },
): Turn[] {
  const tail = log.tail(size).map(({ turn }) => turn);
  return turnsAfter(tail, contextState.current.contextAfter)
    .filter(({ provider }) => provider !== "none")
    .map((turn) => ({ ...turn, text: redactor.redact(turn.text) }));
}
