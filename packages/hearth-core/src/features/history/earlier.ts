import { MnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import type { Uses } from "../../core/feature/core.js";
import { pageBytes } from "../../core/shared/limits.js";
import { type CommandNamed, toWireTurn } from "../../core/shared/wire.js";

export function earlierTurns(
  hearth: Uses<"log" | "settings">,
  { before, limit = 50 }: CommandNamed<"earlier">,
): CommandResults["earlier"] {
  const { log, settings } = hearth;
  const entries = log.before(before, { turns: limit, bytes: pageBytes(settings) });
  if (!entries) {
    throw new MnemoError("That place is no longer in the conversation's log.", {
      code: "stale_cursor",
      hint: "Load the history afresh.",
    });
  }
  const first = entries[0]?.cursor;
  const more = first !== undefined && log.before(first, { turns: 1, bytes: 0 })?.length === 1;
  return {
    turns: entries.map(({ turn }) => toWireTurn(turn, settings.redactor)),
    before: more ? first : undefined,
  };
}
