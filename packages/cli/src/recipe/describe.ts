import type { RecipeGate, RecipeRun } from "@mnemo/ipc-protocol";
import { columns, localTime } from "@mnemo/terminal/output";

const CHAT_PROMPT = { characters: 3000, lines: 100 };

const oneLine = (text: string): string => text.replace(/\s+/g, " ");
const dollars = (usd: number): string => (usd > 0 ? `$${usd.toFixed(usd < 1 ? 4 : 2)}` : "-");

function duration(ms: number): string {
  return ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;
}

/** `command` is how the reader reaches recipes: `mnemo recipe` or `/recipe`. */
export function gateLines(gate: RecipeGate, command: string): string[] {
  const { run, recipe, stage, when, prompt, expires } = gate;
  const fate = gate.default === "approve" ? "approved" : "denied";
  return [
    oneLine(`${recipe} waits for your word ${when} stage ${stage}:`),
    ...prompt
      .trimEnd()
      .split("\n")
      .map((line) => `  │ ${line}`),
    ...(expires ? [`With no answer by ${localTime(expires)}, it is ${fate}.`] : []),
    `Answer with \`${command} approve ${run}\` or \`${command} deny ${run}\`.`,
  ];
}

/** The chat shows only so much of a note, and the way to answer comes last. */
export function gateNote(gate: RecipeGate): string {
  const start = gate.prompt.slice(0, CHAT_PROMPT.characters).split("\n", CHAT_PROMPT.lines).join("\n");
  const more = start === gate.prompt ? "" : "\n… `mnemo recipe approvals` shows the rest.";
  return gateLines({ ...gate, prompt: start + more }, "/recipe").join("\n");
}

/** A gate may time out while the hearth is away. */
export const stillOpen = (gates: readonly RecipeGate[], now: number): RecipeGate[] =>
  gates.filter(({ expires }) => !expires || now < Date.parse(expires));

export const runCells = (run: RecipeRun): string[] => [
  run.id,
  oneLine(run.recipe),
  run.status,
  localTime(run.started),
  String(run.steps_done),
  duration(run.duration_ms),
  dollars(run.cost_usd),
];

export const runTable = (runs: RecipeRun[]): string[] =>
  columns([["run", "recipe", "status", "started", "steps", "time", "cost"], ...runs.map(runCells)]);

export const stepTable = ({ steps }: RecipeRun): string[] =>
  columns([
    ["step", "status", "time", "cost"],
    ...steps.map((step) => [
      oneLine(step.key),
      step.status,
      duration(step.duration_ms),
      dollars(step.cost_usd),
    ]),
  ]);
