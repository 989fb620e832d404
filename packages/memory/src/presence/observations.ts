import { randomUUID } from "node:crypto";
import { type Home, withLock } from "@mnemo/home";
import { ConversationLog } from "../log/log.js";
import type { Turn } from "../log/turn.js";
import type { Recall } from "../recall/recall.js";
import type { SearchOptions } from "../recall/search.js";
import { pathOf } from "../sources.js";

/** A line of `observations.jsonl`, which is in the log's own format. */
export interface Observation extends Turn {
  /** `note`, `session` or `gateway`. */
  kind: string;
  /** The ids of the turns that it derives from. Forgetting one of them removes it. */
  turns: string[];
}

const LATEST = { turns: 200, bytes: 256 * 1024 };
const REPEAT_MS = 60 * 60_000;

/** A line that was written by hand may lack either field. */
export function asObservation(turn: Turn & { kind?: unknown; turns?: unknown }): Observation {
  const { kind, turns } = turn;
  return {
    ...turn,
    kind: typeof kind === "string" ? kind : "note",
    turns: Array.isArray(turns) ? turns.map(String) : [],
  };
}

/** The agent's notes, session summaries and other records that nobody said. Any number of processes may write. */
export class Observations {
  readonly #path: string;
  readonly #log: ConversationLog;

  constructor(home: Home) {
    this.#path = pathOf(home, "observations");
    this.#log = new ConversationLog(this.#path);
  }

  /** Newest first. */
  latest(): Observation[] {
    return this.#log
      .tail(LATEST)
      .map(({ turn }) => asObservation(turn))
      .reverse();
  }

  /** Best first. `degraded` says why some may be missing. */
  async search(
    recall: Recall,
    query: string,
    options: Omit<SearchOptions, "sources">,
  ): Promise<{ found: Observation[]; degraded?: string }> {
    const { hits, degraded } = await recall.search(query, { ...options, sources: ["observations"] });
    return { found: hits.map(asObservation), degraded };
  }

  /**
   * Resolves once it is synced. If a recent one has its id, or said the same of the same turns within the hour,
   * nothing is written and that one is returned: a retry or a crash loop adds no copies.
   */
  add(
    draft: { kind: string; text: string; turns?: readonly string[]; id?: string },
    now = new Date(),
  ): Promise<Observation> {
    const { id = randomUUID(), kind, text } = draft;
    const turns = [...new Set(draft.turns)];
    const repeats = (other: Observation): boolean =>
      other.text === text &&
      other.turns.join() === turns.join() &&
      Math.abs(now.getTime() - Date.parse(other.ts ?? "")) < REPEAT_MS;
    return withLock(`${this.#path}.lock`, () => {
      const earlier = this.latest().find((other) => other.id === id || repeats(other));
      if (earlier) return earlier;
      const ts = now.toISOString();
      const observation: Observation = { id, role: "agent", text, ts, mode: "text", kind, turns };
      this.#log.append(observation);
      return observation;
    });
  }

  /** It takes the label alone, so that no address or token can be recorded. */
  addGatewayStart(label: string, now = new Date()): Promise<Observation> {
    return this.add({ kind: "gateway", text: `The gateway ${JSON.stringify(label)} started.` }, now);
  }
}
