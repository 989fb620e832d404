import type { RunEvent } from "./run/host.js";
import type { Gate, Run } from "./runs/types.js";

const NOTE_CHARACTERS = 1500;
const LISTED_STEPS = 100;

const cut = (text: string): string =>
  text.length > NOTE_CHARACTERS ? `${text.slice(0, NOTE_CHARACTERS)}…` : text;
const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
const spent = ({ durationMs, costUsd }: { durationMs: number; costUsd?: number | undefined }): string =>
  costUsd ? `${seconds(durationMs)}, $${costUsd.toFixed(4)}` : seconds(durationMs);
const stepsDone = ({ steps }: Run): number => steps.filter(({ status }) => status === "done").length;

/** Progress, for a person to read. */
export function describeEvent(event: RunEvent): string {
  switch (event.type) {
    case "run.start":
      return `${event.resumed ? "Resuming" : "Running"} ${event.recipe} (run ${event.runId})`;
    case "stage.start":
      return `Stage ${event.stage}`;
    case "step.start":
      return `${event.key} …`;
    case "step.skip":
      return `${event.key} skipped`;
    case "step.retry":
      return `${event.key} will be tried again in ${seconds(event.delayMs)}: ${cut(event.error)}`;
    case "step.end":
      return event.error === undefined
        ? `${event.key} done (${spent(event)})`
        : `${cut(event.error.split("\n", 1).join())} (${spent(event)})`;
    case "loop.limit":
      return `${event.key} stopped at its limit of ${event.rounds} rounds`;
    case "gate":
      return `Paused at stage ${event.gate.stage}`;
  }
}

/** What the conversation is told of a run that has ended. Its id lets it be stored once. */
export function noteOf(run: Run): { id: string; text: string } | undefined {
  const { id, recipe, status, output, error } = run;
  if (status !== "done" && status !== "failed" && status !== "denied") return undefined;
  const verb = { done: "finished", failed: "failed", denied: "was stopped at a gate" }[status];
  const steps = `${stepsDone(run)} ${stepsDone(run) === 1 ? "step" : "steps"}`;
  const heading = `The recipe ${recipe} ${verb} (run ${id}: ${steps} done, ${spent(run)}).`;
  return { id: `recipe-${id}-${status}`, text: cut(`${heading}\n${error ?? output ?? ""}`.trim()) };
}

/** A gate as `--json` and the hearth give it. */
export const gateToJson = ({ runId, ...gate }: Gate): Omit<Gate, "runId"> & { run: string } => ({
  run: runId,
  ...gate,
});

/** A run as `--json` and the hearth give it. Unless `whole`, it is short enough to be one of many. */
export function runToJson(run: Run, { whole = false } = {}) {
  const { id, recipe, status, started, steps, output, error, gate } = run;
  const text = (given: string | undefined): string | undefined => (whole || !given ? given : cut(given));
  return {
    id,
    recipe,
    status,
    started,
    duration_ms: run.durationMs,
    cost_usd: run.costUsd,
    steps_done: stepsDone(run),
    steps: (whole ? steps : steps.slice(-LISTED_STEPS)).map((step) => ({
      key: step.key,
      status: step.status,
      duration_ms: step.durationMs,
      cost_usd: step.costUsd,
      error: text(step.error),
    })),
    output: text(output),
    error: text(error),
    gate: gate && gateToJson(gate),
  };
}
