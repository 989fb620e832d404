import { statSync } from "node:fs";
import { MnemoError, toMnemoError } from "@mnemo/home";
import type { HearthMessage, RecipeGate } from "@mnemo/ipc-protocol";
import type { Observations } from "@mnemo/memory/internal";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import { withoutSecrets } from "../../core/shared/wire.js";
import type { Notify } from "../inbox/feature.js";

/** A timer stands still while the machine sleeps, so a far deadline is looked at again. */
const LONGEST_WAIT_MS = 3_600_000;
/** A frontend's note may be of any length. One that mnemo wrote is shorter than this. */
const KEPT_CHARACTERS = 4000;

export type ActivityParts = Uses<"frontends" | "home" | "now" | "settings" | "warnings"> & {
  notify: Notify;
  observations: Observations;
};

type Progress = Extract<HearthMessage, { type: "recipe_progress" }>;
type Note = { id: string; text: string };

/** What the hearth is doing for recipes, and what frontends are shown of it. It loads no recipe code until a run exists. */
export class RecipeActivity {
  readonly #parts: ActivityParts;
  readonly #work = new Map<Promise<unknown>, { stop: AbortController; id(): string | undefined }>();
  readonly #progress = new Map<string, Progress>();
  #read?: { stamp: number | undefined; gates: RecipeGate[] };
  #deadline?: NodeJS.Timeout;
  #closed = false;

  constructor(parts: ActivityParts) {
    this.#parts = parts;
  }

  /** Does work that `stop` and `close` can end. A run learns its id only once it has begun. */
  track<T>(id: () => string | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const stop = new AbortController();
    const done = work(stop.signal).finally(() => this.#work.delete(done));
    this.#work.set(done, { stop, id });
    return done;
  }

  async stop(start: string): Promise<void> {
    const [match, ...others] = [...this.#work].filter(([, { id }]) => id()?.startsWith(start));
    if (!match || others.length > 0) {
      const fault = match ? "Several runs in the hearth have" : "No run in the hearth has";
      throw new MnemoError(`${fault} the id "${start}".`, {
        code: "unknown_run",
        hint: "Give its whole id. A run that goes on in a terminal is stopped there, with Ctrl+C.",
      });
    }
    const [done, { stop }] = match;
    stop.abort();
    await Promise.allSettled([done]);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#deadline);
    for (const { stop } of this.#work.values()) stop.abort();
    await Promise.allSettled(this.#work.keys());
  }

  show(news: Omit<Progress, "type">): void {
    const message: Progress = {
      type: "recipe_progress",
      ...withoutSecrets(news, this.#parts.settings.redactor),
    };
    if (news.status === "running") this.#progress.set(news.run, message);
    else this.#progress.delete(news.run);
    this.#parts.frontends.send(message);
  }

  /** Tells every frontend which gates are open now, and gives the conversation a run's note. */
  async announce(note?: Note): Promise<void> {
    this.#read = undefined;
    this.#parts.frontends.send({ type: "recipe_gates", gates: await this.gates() });
    await this.#keep(note);
  }

  welcome(frontend: Frontend): void {
    for (const message of this.#progress.values()) frontend.send(message);
    this.gates().then(
      (gates) => gates.length > 0 && frontend.send({ type: "recipe_gates", gates }),
      this.#warn,
    );
  }

  /** Journals are read again only when their folder has changed, as it does whenever a run's lock is taken, or a gate has timed out. */
  async gates(): Promise<RecipeGate[]> {
    const { home, now, settings } = this.#parts;
    const stamp = statSync(home.path("recipes", "runs"), { throwIfNoEntry: false })?.mtimeMs;
    if (stamp === undefined) return [];
    if (this.#read?.stamp === stamp && this.#timeLeft(this.#read.gates) > 0)
      return withoutSecrets(this.#read.gates, settings.redactor);

    const { gateToJson, noteOf, Runs } = await import("@mnemo/recipes/internal");
    const time = now();
    const runs = new Runs(home, () => time);
    await this.track(
      () => undefined,
      () => runs.tellLapsed((run) => this.#keep(noteOf(run))),
    ).catch((error) =>
      this.#parts.warnings.raise(
        `The conversation was not told that a gate timed out. ${toMnemoError(error).message}`,
      ),
    );
    const gates = runs.gates().map(gateToJson);
    this.#read = { stamp, gates };
    this.#awaitDeadline(gates);
    return withoutSecrets(gates, settings.redactor);
  }

  /** Puts a run's note in the inbox for the next turn, and stores it as an observation, since the inbox drops old events. */
  async #keep(note: Note | undefined): Promise<void> {
    if (!note) return;
    const { notify, now, observations, settings } = this.#parts;
    const kept = settings.redactor.redact(note.text).slice(0, KEPT_CHARACTERS);
    await observations.add({ id: note.id, kind: "recipe", text: kept }, now());
    await notify({ id: note.id, text: note.text, source: "recipe" });
  }

  #timeLeft(gates: RecipeGate[]): number {
    const deadlines = gates.flatMap(({ expires }) => (expires ? Date.parse(expires) : []));
    return Math.min(...deadlines) - this.#parts.now().getTime();
  }

  #awaitDeadline(gates: RecipeGate[]): void {
    clearTimeout(this.#deadline);
    const left = this.#timeLeft(gates);
    if (this.#closed || !Number.isFinite(left)) return;
    const look = (): void =>
      this.#timeLeft(gates) > 0 ? this.#awaitDeadline(gates) : void this.announce().catch(this.#warn);
    this.#deadline = setTimeout(look, Math.max(1, Math.min(left, LONGEST_WAIT_MS))).unref();
  }

  readonly #warn = (error: unknown): void =>
    this.#parts.warnings.raise(`The gates of recipes cannot be shown. ${toMnemoError(error).message}`);
}
