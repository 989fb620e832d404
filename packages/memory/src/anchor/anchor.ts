import { fileStamp, type Home, MnemoError, toMnemoError, tryLock, withLock } from "@mnemo/home/internal";
import { applyChanges, badProposal, type Change, planChanges } from "./changes.js";
import { type AnchorContent, diffAnchors, undo } from "./content.js";
import { AnchorFiles } from "./files.js";
import { type AnchorEvent, awaitsAgent, type OpenChange, type Verdict } from "./journal.js";
import { nameOf, renderPrompt } from "./render.js";
import { type AnchorState, now, readState, reconcile } from "./state.js";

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

/**
 * The agent's identity, which changes only by consent. Any number of processes may use it at once.
 *
 * @example
 * const anchor = new Anchor(home);
 * const changes = [{ path: "semantic_memory.home", action: "set", value: "Leeds" }];
 * const { id } = await anchor.propose({ changes, reason: "They have moved." });
 * await anchor.approve(id);
 */
export class Anchor {
  readonly #files: AnchorFiles;
  #cached: { stamp: string; current: CurrentAnchor } | undefined;

  constructor(home: Home) {
    this.#files = new AnchorFiles(home);
  }

  /** What is in force now. It never throws, and writes the default anchor on first run. */
  current(): CurrentAnchor {
    const stamp = this.#stamp();
    if (stamp && stamp === this.#cached?.stamp) return this.#cached.current;
    const { content, journalState, problem, unrecorded } = this.#state();
    const edit = journalState.open.find(awaitsAgent);
    const current = {
      name: nameOf(content),
      prompt: renderPrompt(content),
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
      this.#files.record({ type: "answered", ts: now(), id, verdict, reason });
    });
  }

  /** Puts a change before the operator. The anchor stays as it is. */
  propose({ changes, reason }: { changes: Change[]; reason: string }): Promise<{ id: string; diff: string }> {
    return this.#locked(({ content, journalState, problem }) => {
      if (problem) throw problem;
      const planned = planChanges(content, changes);
      const diff = diffAnchors(content, applyChanges(content, planned));
      if (!diff) throw badProposal("That changes nothing.", "The anchor already says so.");
      const same = journalState.open.find((change) => change.type === "proposed" && change.diff === diff);
      if (same) return { id: same.id, diff };
      if (journalState.open.length >= MOST_OPEN) {
        throw badProposal(
          `${MOST_OPEN} changes are already open.`,
          "The operator must settle some with `mnemo anchor`.",
        );
      }
      const id = String(journalState.lastId + 1);
      this.#files.record({ type: "proposed", ts: now(), id, reason, changes: planned, diff });
      return { id, diff };
    });
  }

  /** What awaits the operator, oldest first. A proposal's diff is against the anchor as it now stands. */
  openProposals(): Proposal[] {
    const { content, journalState } = this.#state();
    return journalState.open.flatMap((change): Proposal | [] => {
      const { id, ts, diff } = change;
      if (change.type === "edited") {
        const { answer } = change;
        return answer ? { id, ts, by: "operator", diff, verdict: answer.verdict, reason: answer.reason } : [];
      }
      const proposal: Proposal = { id, ts, by: "agent", diff, reason: change.reason };
      try {
        return { ...proposal, diff: diffAnchors(content, applyChanges(content, change.changes)) };
      } catch (error) {
        return { ...proposal, conflict: toMnemoError(error).message };
      }
    });
  }

  /** For the operator alone: applies the agent's proposal, or keeps an edit to which it did not consent. */
  approve(id: string): Promise<void> {
    return this.#decide(id, "approved", (change, content) => {
      if (awaitsAgent(change)) {
        const hint = "It is in force, and is put to the agent with your next message.";
        throw new MnemoError(`The agent has not yet seen edit ${id}.`, { code: "anchor_unanswered", hint });
      }
      try {
        return change.type === "proposed" ? applyChanges(content, change.changes) : undefined;
      } catch (cause) {
        const hint = `Run \`mnemo anchor reject ${id}\`, and make the change with \`mnemo anchor edit\` if you want it.`;
        throw new MnemoError(toMnemoError(cause).message, { code: "anchor_conflict", hint, cause });
      }
    });
  }

  /** For the operator alone: turns down the agent's proposal, or undoes an edit while keeping later changes. */
  reject(id: string): Promise<void> {
    return this.#decide(id, "rejected", (change, content) => {
      if (change.type === "proposed") return undefined;
      const [before, after] = [change.from, change.version].map((number) => this.#files.version(number));
      const restored = before && after && undo(before, after, content);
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
    return this.#files.events();
  }

  /** The path of a file for the operator to edit. A missing `continuity.json` is first put back. */
  fileToEdit(part: "continuity" | "protocol"): Promise<string> {
    return this.#locked(({ content, problem }) => {
      if (problem?.code === "anchor_missing") {
        this.#files.writeLive({ ...this.#files.readLive(), continuity: content.continuity });
      }
      return this.#files.paths[part];
    });
  }

  #decide(
    id: string,
    type: "approved" | "rejected",
    outcome: (change: OpenChange, content: AnchorContent) => AnchorContent | undefined,
  ): Promise<void> {
    return this.#locked(({ content, journalState, problem }) => {
      const change = journalState.open.find((open) => open.id === id);
      if (!change) throw notOpen(id);
      const next = outcome(change, content);
      if (next && problem) throw problem;
      const version = next && this.#files.saveVersion(next, journalState.version);
      if (next) this.#files.writeLive(next);
      this.#files.record({ type, ts: now(), id, version });
    });
  }

  #locked<T>(work: (state: AnchorState) => T): Promise<T> {
    return withLock(this.#files.lock, () => work(reconcile(this.#files)));
  }

  /** Never waits. While another process holds the lock, recording is left to it or to the next call. */
  #state(): AnchorState {
    let state: AnchorState | undefined;
    try {
      state = readState(this.#files);
      const lock = state.unrecorded && tryLock(this.#files.lock);
      if (!lock) return state;
      try {
        return reconcile(this.#files);
      } finally {
        lock.release();
      }
    } catch (error) {
      // A history that cannot be read or written must not keep the anchor's files from being used.
      return { ...(state ?? readState(this.#files, [])), problem: toMnemoError(error) };
    }
  }

  /** The files' text rather than their times, which miss two saves within one tick of the clock. */
  #stamp(): string | undefined {
    try {
      const { continuity, protocol } = this.#files.readLive();
      return `${fileStamp(this.#files.journal)}\0${continuity}\0${protocol}`;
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
