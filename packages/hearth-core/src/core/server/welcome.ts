import { catchUp } from "../conversation/machine.js";
import type { Internals } from "../feature/core.js";
import type { Frontend } from "../frontends/frontends.js";
import { pageBytes } from "../shared/limits.js";
import { toWireTurn } from "../shared/wire.js";

const PAGE_TURNS = 1000;

export type WelcomeParts = Internals<
  "about" | "approvals" | "conversation" | "hooks" | "log" | "models" | "settings" | "warnings"
>;

/** Sends a new frontend the history, or all that it missed since its cursor, and then makes it live. */
export async function welcome(
  hearth: WelcomeParts,
  frontend: Frontend,
  since: string | undefined,
): Promise<void> {
  const { hooks, log, settings } = hearth;
  const { history_turns } = settings.lastGood;
  const bytes = pageBytes(settings);
  const page = { turns: PAGE_TURNS, bytes };

  const missed = since === undefined ? undefined : log.after(since, page);
  const entries = missed ?? log.tail({ turns: history_turns, bytes });
  const { redactor } = settings;
  let cursor = entries.at(-1)?.cursor ?? (missed && since) ?? "";
  frontend.send({
    type: "history",
    turns: entries.map(({ turn }) => toWireTurn(turn, redactor)),
    resumed: missed !== undefined,
    cursor,
    before: missed ? undefined : entries[0]?.cursor,
    version: hearth.about.version,
    model: hearth.models.info(),
    ...(frontend.device !== undefined && { paired: true }),
    voice_tools: [],
    continuity: "",
  });

  // Turns go on being logged while it reads. The last, empty page and going live fall in one tick, so none is missed.
  while (missed && frontend.open) {
    await frontend.drained();
    const next = log.after(cursor, page);
    if (!next) return frontend.close();
    if (next.length === 0) break;
    for (const entry of next) {
      cursor = entry.cursor;
      frontend.send({ type: "turn", turn: toWireTurn(entry.turn, redactor), cursor });
    }
  }
  frontend.live = true;
  for (const feature of hooks) for (const message of feature.catchUp?.() ?? []) frontend.send(message);
  for (const message of catchUp(hearth.conversation.state)) frontend.send(message);
  for (const message of hearth.approvals.openFor(frontend)) frontend.send(message);
  if (frontend.warnings)
    for (const message of hearth.warnings.takeUnseen())
      frontend.send({ type: "notice", code: "warning", message });
  for (const feature of hooks) feature.onJoin?.(frontend, missed === undefined);
}
