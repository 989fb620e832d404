import type { Transcript } from "@mnemo/ipc-protocol";

/** How long a user's words wait for a revision: when xAI has called them final, and when it has not. */
const FINAL_WAIT_MS = 1000;
const DRAFT_WAIT_MS = 5000;
/** How long final words wait once their reply has begun, if it is slow to end. */
const ANSWERED_WAIT_MS = 3000;
const REMEMBERED = 60;

interface Utterance extends Transcript {
  item: string;
  /** Still being spoken or, for a reply, generated. */
  open: boolean;
  /** xAI has given a wording that it calls final. */
  final: boolean;
  /** A reply that has stopped sounding. */
  played: boolean;
  changedAt: number;
}

const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];
const bare = (word = ""): string => word.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const transcriptOf = ({ id, role, text, interrupted }: Utterance): Transcript => ({
  id,
  role,
  text: text.trim(),
  ...(interrupted && { interrupted }),
});

/** Holds utterances, in the order in which they began, until their wording can no longer be expected to change. */
export class TranscriptBuffer {
  #pending: Utterance[] = [];
  #released: Utterance[] = [];
  /** Speech that a lost connection cut short, and whose audio will be sent again. */
  #toBeRepeated: Utterance | undefined;
  #continuations = 0;
  #releasedCount = 0;

  get isEmpty(): boolean {
    return this.#pending.length === 0;
  }

  get awaitsWording(): boolean {
    return this.#pending.some(({ role, open, final }) => role === "user" && (open || !final));
  }

  /** Marks how much has been released so far. */
  get mark(): number {
    return this.#releasedCount;
  }

  /** The utterances after a mark, released or not, as far back as they are remembered. */
  since(mark: number): Transcript[] {
    const released = this.#released.slice(Math.max(0, this.#released.length - (this.#releasedCount - mark)));
    return [...released, ...this.#pending.filter((entry) => entry !== this.#toBeRepeated)]
      .map(transcriptOf)
      .filter(({ text }) => text);
  }

  speechStarted(item: string, now: number): void {
    if (this.#toBeRepeated) this.#toBeRepeated.item = item;
    this.#toBeRepeated = undefined;
    this.speechStopped(now);
    Object.assign(this.#entry("user", item, now), { open: true, final: false });
  }

  speechStopped(now: number): void {
    for (const entry of this.#pending) {
      if (entry.role === "user" && entry.open) Object.assign(entry, { open: false, changedAt: now });
    }
  }

  /** Replaces the wording of a user's utterance. Returns it if it is to be shown. */
  hear(item: string, wording: string, final: boolean, now: number): Transcript | undefined {
    const text = this.#beyondReleased(item, wording);
    const known = this.#pending.find((entry) => entry.item === item);
    if (!text.trim()) {
      if (known && final) known.final = true;
      return undefined;
    }
    const entry = this.#entry("user", item, now);
    // A draft that was overtaken by the final wording.
    if (entry.final && !final && text.length <= entry.text.length) return undefined;
    return transcriptOf(Object.assign(entry, { text, final, changedAt: now }));
  }

  /** Adds to a reply or, when final, replaces it. Returns it if it is to be shown. */
  say(item: string, text: string, final: boolean, now: number): Transcript | undefined {
    if (this.#released.some((entry) => entry.item === item)) return undefined;
    const entry = this.#entry("agent", item, now);
    if (!entry.open) return undefined;
    entry.text = final && text ? text : entry.text + text;
    entry.final ||= final;
    return text ? transcriptOf(entry) : undefined;
  }

  /** A reply that ends with no final wording was cut off. The words that prompted it may yet be revised. */
  responseEnded(now: number): void {
    for (const entry of this.#pending) {
      if (entry.role === "user") entry.changedAt = now;
      else if (entry.open) Object.assign(entry, { open: false, interrupted: !entry.final });
    }
  }

  playbackDrained(): void {
    for (const entry of this.#pending)
      entry.played ||= entry.role === "agent" && (entry.final || !entry.open);
  }

  playbackCut(): void {
    for (const entry of this.#pending) {
      if (entry.role === "agent" && !entry.played) {
        Object.assign(entry, { open: false, played: true, interrupted: true });
      }
    }
  }

  /** Whether the last thing said is the user's, and lacks its final wording. */
  get endsInDraft(): boolean {
    const last = this.#pending.at(-1);
    return last?.role === "user" && (last.open || !last.final);
  }

  connectionLost(speechWillRepeat: boolean, now: number): void {
    if (speechWillRepeat) this.#toBeRepeated = this.#pending.at(-1);
    this.speechStopped(now);
    this.responseEnded(now);
  }

  /** Starts the wait anew for speech whose audio has now been sent again. */
  connectionRestored(now: number): void {
    if (this.#toBeRepeated) Object.assign(this.#toBeRepeated, { changedAt: now, final: false });
  }

  /** Releases what has settled. `expecting` says that xAI is at work on a reply, or out of reach. */
  settle(now: number, expecting: boolean): Transcript[] {
    const waits = (entry: Utterance, at: number): boolean => {
      if (entry.open) return true;
      if (entry.role === "agent") return !entry.played;
      const next = this.#pending[at + 1];
      const answeredMs = next?.role === "agent" ? now - Math.max(entry.changedAt, next.changedAt) : 0;
      if (entry.final && answeredMs >= ANSWERED_WAIT_MS) return false;
      const latest = entry === this.#pending.findLast(({ role }) => role === "user");
      return (expecting && latest) || now - entry.changedAt < (entry.final ? FINAL_WAIT_MS : DRAFT_WAIT_MS);
    };
    const first = this.#pending.findIndex(waits);
    return this.#release(first === -1 ? this.#pending.length : first);
  }

  /** Releases everything, as it stands. */
  flush(): Transcript[] {
    this.playbackCut();
    return this.#release(this.#pending.length);
  }

  #release(count: number): Transcript[] {
    if (count === 0) return [];
    const entries = this.#pending.splice(0, count);
    if (entries.some((entry) => entry === this.#toBeRepeated)) this.#toBeRepeated = undefined;
    this.#releasedCount += count;
    this.#released = [...this.#released, ...entries].slice(-REMEMBERED);
    return entries.map(transcriptOf).filter(({ text }) => text);
  }

  /** The part of `wording` that is not yet logged. A logged utterance cannot change, so added words become a new one. */
  #beyondReleased(item: string, wording: string): string {
    const logged = this.#released.flatMap((entry) => (entry.item === item ? wordsOf(entry.text) : []));
    if (logged.length === 0) return wording;
    const words = wordsOf(wording);
    const spokeAgain = this.#pending.some((entry) => entry.item === item);
    const kept = logged.filter((word, at) => bare(word) === bare(words[at])).length;
    if (kept === logged.length || (spokeAgain && kept * 2 >= logged.length)) {
      return words.slice(logged.length).join(" ");
    }
    return spokeAgain ? wording : "";
  }

  #entry(role: Utterance["role"], item: string, now: number): Utterance {
    const known = this.#pending.find((entry) => entry.item === item);
    if (known) return known;
    const continues = [...this.#released, ...this.#pending].some(
      (entry) => entry.item === item || entry.id === item,
    );
    const id = continues ? `${item}-${++this.#continuations}` : item;
    const entry = {
      id,
      item,
      role,
      text: "",
      open: role === "agent",
      final: false,
      played: false,
      changedAt: now,
    };
    this.#pending.push(entry);
    return entry;
  }
}
