import type { RecordOf, RunRecord } from "./records.js";
import type { Gate, Run, RunStatus, StepSummary } from "./types.js";

export interface GateVerdict {
  approved: boolean;
  message: string;
  timedOut?: boolean;
}

export const denial = (stage: string, { message, timedOut }: GateVerdict): string =>
  timedOut
    ? `Nobody answered the gate of stage "${stage}" in time.`
    : `Stage "${stage}" was denied${message ? `: ${message}` : "."}`;

/** A run's state, as built up from the records in its journal. */
export class RunCheckpoints {
  readonly id: string;
  readonly start: RecordOf<"start">;
  readonly finished = new Map<string, RecordOf<"done">>();
  readonly gates = new Map<string, RecordOf<"gate">>();
  readonly #decisions = new Map<string, GateVerdict>();
  readonly #steps = new Map<string, StepSummary>();
  #stop: RecordOf<"stop"> | undefined;
  #told = false;
  #durationMs = 0;
  #latest: number;

  constructor(id: string, start: RecordOf<"start">) {
    this.id = id;
    this.start = start;
    this.#latest = Date.parse(start.ts);
  }

  add(record: RunRecord): void {
    if (record.kind === "told") {
      this.#told = true;
      return;
    }
    const time = Date.parse(record.ts);
    if (record.kind !== "resume" && record.kind !== "decision")
      this.#durationMs += Math.max(0, time - this.#latest);
    this.#latest = time;
    if (record.kind === "resume") this.#stop = undefined;
    else if (record.kind === "stop") this.#stop = record;
    else if (record.kind === "gate") this.gates.set(record.key, record);
    else if (record.kind === "decision") this.#decisions.set(record.key, record);
    else if (record.kind !== "start") this.#addStep(record);
  }

  /** The steps that began and have not ended. */
  unfinished(): string[] {
    return [...this.#steps.values()].filter(({ status }) => status === "running").map(({ key }) => key);
  }

  /** The answer to a gate, if it has one. No timer runs: past its expiry, the answer is its default. */
  verdict(gate: RecordOf<"gate">, now: Date): GateVerdict | undefined {
    const decided = this.#decisions.get(gate.key);
    if (decided || !gate.expires || now < new Date(gate.expires)) return decided;
    return { approved: gate.default === "approve", message: "", timedOut: true };
  }

  /** Whether a gate's time-out has ended the run, and nobody has been told. */
  hasUnreportedTimeout(now: Date): boolean {
    const verdicts = [...this.gates.values()].map((gate) => this.verdict(gate, now));
    return !this.#told && verdicts.some((verdict) => verdict?.timedOut && !verdict.approved);
  }

  openGates(now: Date): RecordOf<"gate">[] {
    if (this.#denial(now)) return [];
    return [...this.gates.values()].filter((gate) => !this.verdict(gate, now));
  }

  describeGate({ stage, when, prompt, ts, expires, default: fallback }: RecordOf<"gate">): Gate {
    return {
      runId: this.id,
      recipe: this.start.name,
      stage,
      when,
      prompt,
      asked: ts,
      expires,
      default: fallback,
    };
  }

  /** `live` says that a process is running it now. */
  summarize(now: Date, live = false): Run {
    const steps = [...this.#steps.values()].map(
      (step): StepSummary => ({
        ...step,
        status: step.status === "running" && !live ? "cut-off" : step.status,
      }),
    );
    const [gate] = this.openGates(now);
    return {
      id: this.id,
      recipe: this.start.name,
      status: this.#status(now, live),
      started: this.start.ts,
      durationMs: this.#durationMs,
      costUsd: steps.reduce((sum, step) => sum + step.costUsd, 0),
      steps,
      output: this.#stop?.output,
      error: this.#denial(now) ?? this.#stop?.error,
      gate: gate && this.describeGate(gate),
    };
  }

  #status(now: Date, live: boolean): RunStatus {
    if (live && !this.#stop) return "running";
    if (this.#denial(now)) return "denied";
    if (this.openGates(now).length > 0) return "waiting";
    return this.#stop?.outcome === "waiting" ? "ready" : (this.#stop?.outcome ?? "interrupted");
  }

  #denial(now: Date): string | undefined {
    for (const gate of this.gates.values()) {
      const verdict = this.verdict(gate, now);
      if (verdict?.approved === false) return denial(gate.stage, verdict);
    }
    return undefined;
  }

  #addStep(record: RecordOf<"begin" | "done" | "fail">): void {
    const { key } = record;
    const step = this.#steps.get(key) ?? { key, status: "running", durationMs: 0, costUsd: 0 };
    this.#steps.set(key, step);
    if (record.kind === "begin") {
      step.status = "running";
      return;
    }
    step.status = record.error === undefined ? "done" : "failed";
    if (record.kind === "done" && record.skipped) step.status = "skipped";
    step.error = record.error;
    step.durationMs += record.duration_ms;
    step.costUsd += record.costUsd ?? 0;
    if (record.kind === "done") this.finished.set(key, record);
  }
}
