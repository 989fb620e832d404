import { type Home, jsonlStore, type Redactor } from "@mnemo/home";
import * as z from "zod";
import { ConversationLog } from "../log/log.js";
import type { Turn } from "../log/turn.js";
import { Observations } from "./observations.js";
import { summaryOf } from "./summary.js";

const QUIET_MS = 6 * 60 * 60_000;
/** How much of the log a summary draws on. */
const REACH = { turns: 500, bytes: 1024 * 1024 };

const startSchema = z.object({ first: z.string(), ts: z.string() });
type SessionStart = z.infer<typeof startSchema>;

/** The first turn of each session that has no summary yet. */
export const sessionStore = jsonlStore({
  name: "sessions.jsonl",
  schema: startSchema,
  removeWhenEmpty: true,
  forget: "skip",
});

/**
 * Gives each session one summary. A session's start stays in `sessions.jsonl` until its summary is written, so the
 * next run finds what a crash skipped. It belongs to the log's one writer.
 */
export class Sessions {
  readonly #home: Home;
  readonly #redactor: () => Redactor;
  #open: { first: string; lastTurnAt: number } | undefined;

  constructor(home: Home, redactor: () => Redactor) {
    this.#home = home;
    this.#redactor = redactor;
  }

  /** Takes each turn as it is logged. The first starts a session, as does one after six quiet hours. */
  noteTurn(turn: Turn, now: Date): void {
    if (!this.#open || now.getTime() - this.#open.lastTurnAt >= QUIET_MS) {
      // Not synced, as a reply waits for it.
      sessionStore.append(this.#home, { first: turn.id, ts: turn.ts ?? now.toISOString() }, { sync: false });
      this.#open = { first: turn.id, lastTurnAt: 0 };
    }
    this.#open.lastTurnAt = now.getTime();
  }

  /** Ends the present session, and summarises it too. */
  close(): Promise<void> {
    this.#open = undefined;
    return this.catchUp();
  }

  /** Summarises the sessions that are over. Let one call end before the next. */
  async catchUp(): Promise<void> {
    for (;;) {
      const [start, next] = sessionStore.read(this.#home);
      if (!start || start.first === this.#open?.first) return;
      await this.#summarise(start, next);
      sessionStore.write(this.#home, sessionStore.read(this.#home).slice(1));
    }
  }

  async #summarise(start: SessionStart, next: SessionStart | undefined): Promise<void> {
    const recent = new ConversationLog(this.#home.conversation).tail(REACH).map(({ turn }) => turn);
    const from = placeOf(start, recent);
    const redactor = this.#redactor();
    const turns = recent
      .slice(from, next && placeOf(next, recent))
      // An answer that no model wrote only quotes earlier turns.
      .filter(({ provider }) => provider !== "none")
      .map((turn) => ({ ...turn, text: redactor.redact(turn.text) }));
    const last = turns.at(-1);
    if (!last) return;
    const text = summaryOf(turns, { partial: from === 0 && recent[0]?.id !== start.first });
    await new Observations(this.#home).add(
      { id: `session-${start.first}`, kind: "session", text, turns: turns.map(({ id }) => id) },
      new Date(last.ts ?? start.ts),
    );
  }
}

/** A session's first turn may be out of reach, or forgotten. Its time then stands in. */
function placeOf(start: SessionStart, turns: readonly Turn[]): number {
  const places = [
    turns.findIndex(({ id }) => id === start.first),
    turns.findIndex(({ ts }) => Date.parse(ts ?? "") >= Date.parse(start.ts)),
  ];
  return places.find((place) => place >= 0) ?? turns.length;
}
