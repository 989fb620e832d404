import { type Home, MnemoError, toMnemoError, tryLock, withLock } from "@mnemo/home";
import { Archive } from "./archive.js";
import { applyChanges, type Change, planChanges, refusal } from "./changes.js";
import { type Draft, diffDrafts, undo } from "./draft.js";
import { type AnchorEvent, awaitsAgent, type Matter, type Verdict } from "./journal.js";
import { nameOf, renderPrompt } from "./render.js";
import { now, reconcile, type Standing, survey } from "./standing.js";

export interface CurrentAnchor {
  name: string;
  /** The anchor as the model reads it. */
  prompt: string;
  /** An edit by the operator, already in force, to which the agent has yet to answer. */
  edit?: { id: string; diff: string };
  /** Why the files could not be read or recorded. */
  problem?: MnemoError;
}

/** A change that awaits the operator: the agent's proposal, or their own edit to which it did not consent. */
export interface Proposal {
  id: string;
  ts: string;
  by: "agent" | "operator";
  diff: string;
  /** The agent's answer to an edit. */
  verdict?: Verdict;
  /** The agent's own words, for its proposal or its answer. */
  reason?: string;
  /** Why the proposal can no longer be approved. */
  conflict?: string;
}

const MOST_OPEN = 50;

/** The agent's identity, which changes only by consent. Any number of processes may use it at once. */
export class Anchor {
  readonly #archive: Archive;
  #cached: { stamp: string; current: CurrentAnchor } | undefined;

  constructor(home: Home) {
    this.#archive = new Archive(home);
  }

  /** What is in force now. It never throws, and writes the default anchor on first run. */
  current(): CurrentAnchor {
    const stamp = this.#stamp();
    if (stamp && stamp === this.#cached?.stamp) return this.#cached.current;
    const { draft, ledger, problem, unrecorded } = this.#standing();
    const edit = ledger.open.find(awaitsAgent);
    const current = {
      name: nameOf(draft),
      prompt: renderPrompt(draft),
      ...(edit && { edit: { id: edit.id, diff: edit.diff } }),
      ...(problem && { problem }),
    };
    this.#cached = stamp && !unrecorded ? { stamp, current } : undefined;
    return current;
  }

  /** Records the agent's answer to an edit. Anything but consent leaves the last word to the operator. */
  answer(id: string, verdict: Verdict, reason?: string): Promise<void> {
    return this.#locked(() => {
      if (!this.history().some((event) => event.type === "edited" && event.id === id)) throw notOpen(id);
      this.#archive.record({ type: "answered", ts: now(), id, verdict, reason });
    });
  }

  /** Puts a change before the operator. The anchor stays as it is. */
  propose({ changes, reason }: { changes: Change[]; reason: string }): Promise<{ id: string; diff: string }> {
    return this.#locked(({ draft, ledger, problem }) => {
      if (problem) throw problem;
      const planned = planChanges(draft, changes);
      const diff = diffDrafts(draft, applyChanges(draft, planned));
      if (!diff) throw refusal("That changes nothing.", "The anchor already says so.");
      const same = ledger.open.find((matter) => matter.type === "proposed" && matter.diff === diff);
      if (same) return { id: same.id, diff };
      if (ledger.open.length >= MOST_OPEN) {
        throw refusal(
          `${MOST_OPEN} changes are already open.`,
          "The operator must settle some with `mnemo anchor`.",
        );
      }
      const id = String(ledger.lastId + 1);
      this.#archive.record({ type: "proposed", ts: now(), id, reason, changes: planned, diff });
      return { id, diff };
    });
  }

  /** What awaits the operator, oldest first. A proposal's diff is against the anchor as it now stands. */
  openProposals(): Proposal[] {
    const { draft, ledger } = this.#standing();
    return ledger.open.flatMap((matter): Proposal | [] => {
      const { id, ts, diff } = matter;
      if (matter.type === "edited") {
        const { answer } = matter;
        return answer ? { id, ts, by: "operator", diff, verdict: answer.verdict, reason: answer.reason } : [];
      }
      const proposal: Proposal = { id, ts, by: "agent", diff, reason: matter.reason };
      try {
        return { ...proposal, diff: diffDrafts(draft, applyChanges(draft, matter.changes)) };
      } catch (error) {
        return { ...proposal, conflict: toMnemoError(error).message };
      }
    });
  }

  /** For the operator alone: applies the agent's proposal, or keeps an edit to which it did not consent. */
  approve(id: string): Promise<void> {
    return this.#decide(id, "approved", (matter, draft) => {
      if (awaitsAgent(matter)) {
        const hint = "It is in force, and is put to the agent with your next message.";
        throw new MnemoError(`The agent has not yet seen edit ${id}.`, { code: "anchor_unanswered", hint });
      }
      try {
        return matter.type === "proposed" ? applyChanges(draft, matter.changes) : undefined;
      } catch (cause) {
        const hint = `Run \`mnemo anchor reject ${id}\`, and make the change with \`mnemo anchor edit\` if you want it.`;
        throw new MnemoError(toMnemoError(cause).message, { code: "anchor_conflict", hint, cause });
      }
    });
  }

  /** For the operator alone: turns down the agent's proposal, or undoes an edit while keeping later changes. */
  reject(id: string): Promise<void> {
    return this.#decide(id, "rejected", (matter, draft) => {
      if (matter.type === "proposed") return undefined;
      const [before, after] = [matter.from, matter.version].map((number) => this.#archive.version(number));
      const restored = before && after && undo(before, after, draft);
      if (restored) return restored;
      const cause =
        before && after ? "the same part has changed again since" : "its versions are no longer kept";
      throw new MnemoError(`Edit ${id} cannot be undone: ${cause}.`, {
        code: "anchor_conflict",
        hint: `Close it with \`mnemo anchor approve ${id}\`, and put things right with \`mnemo anchor edit\`.`,
      });
    });
  }

  /** Every version, proposal, answer and decision, oldest first. */
  history(): AnchorEvent[] {
    return this.#archive.events();
  }

  /** The path of a file for the operator to edit. A missing `continuity.json` is first put back. */
  fileToEdit(part: "continuity" | "protocol"): Promise<string> {
    return this.#locked(({ draft, problem }) => {
      if (problem?.code === "anchor_missing") {
        this.#archive.writeLive({ ...this.#archive.readLive(), continuity: draft.continuity });
      }
      return this.#archive.files[part];
    });
  }

  #decide(
    id: string,
    type: "approved" | "rejected",
    outcome: (matter: Matter, draft: Draft) => Draft | undefined,
  ): Promise<void> {
    return this.#locked(({ draft, ledger, problem }) => {
      const matter = ledger.open.find((open) => open.id === id);
      if (!matter) throw notOpen(id);
      const next = outcome(matter, draft);
      if (next && problem) throw problem;
      const version = next && this.#archive.keep(next, ledger.version);
      if (next) this.#archive.writeLive(next);
      this.#archive.record({ type, ts: now(), id, version });
    });
  }

  #locked<T>(work: (standing: Standing) => T): Promise<T> {
    return withLock(this.#archive.lock, () => work(reconcile(this.#archive)));
  }

  /** Never waits. While another process holds the lock, recording is left to it or to the next call. */
  #standing(): Standing {
    let standing: Standing | undefined;
    try {
      standing = survey(this.#archive);
      const lock = standing.unrecorded && tryLock(this.#archive.lock);
      if (!lock) return standing;
      try {
        return reconcile(this.#archive);
      } finally {
        lock.release();
      }
    } catch (error) {
      // A history that cannot be read or written must not cost the agent its identity.
      return { ...(standing ?? survey(this.#archive, [])), problem: toMnemoError(error) };
    }
  }

  /** The files' text rather than their times, which miss two saves within one tick of the clock. */
  #stamp(): string | undefined {
    try {
      const { continuity, protocol } = this.#archive.readLive();
      return `${this.#archive.journalStamp()}\0${continuity}\0${protocol}`;
    } catch {
      return undefined;
    }
  }
}

const notOpen = (id: string): MnemoError =>
  new MnemoError(`No change with the id ${id} is open.`, {
    code: "not_found",
    hint: "Run `mnemo anchor proposals` to list them.",
  });
