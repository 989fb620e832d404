import { HearthError } from "../client/error.js";
import type { RecipeGate, RecipeRun } from "../recipes.js";
import { dollars, duration, localTime, oneLine } from "../text.js";

const CHAT_PROMPT = { characters: 3000, lines: 100 };

const cost = (usd: number): string => (usd > 0 ? dollars(usd) : "-");

/** Says what a gate asks and how to answer it. `command` is how the reader reaches recipes: `mnemo recipe` or `/recipe`. */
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

/** `gateLines` for a chat, which cuts a long note. The prompt is shortened so that the way to answer stays in view. */
export function gateNote(gate: RecipeGate): string {
  const start = gate.prompt.slice(0, CHAT_PROMPT.characters).split("\n", CHAT_PROMPT.lines).join("\n");
  const more = start === gate.prompt ? "" : "\n… `mnemo recipe approvals` shows the rest.";
  return gateLines({ ...gate, prompt: start + more }, "/recipe").join("\n");
}

/** The gates that have not expired. One may time out while the hearth is away. */
export const stillOpen = (gates: readonly RecipeGate[], now: number): RecipeGate[] =>
  gates.filter(({ expires }) => !expires || now < Date.parse(expires));

/** A run's id, recipe, status, start, steps, time and cost. */
export const runCells = (run: RecipeRun): string[] => [
  run.id,
  oneLine(run.recipe),
  run.status,
  localTime(run.started),
  String(run.steps_done),
  duration(run.duration_ms),
  cost(run.cost_usd),
];

/** A step's name, status, time and cost. */
export const stepCells = (step: RecipeRun["steps"][number]): string[] => [
  oneLine(step.key),
  step.status,
  duration(step.duration_ms),
  cost(step.cost_usd),
];

/** Whether `recipe_resume` would take this run. */
export const canResume = ({ status }: RecipeRun): boolean =>
  status === "ready" || status === "interrupted" || status === "failed";

/** The one run that a command without an id can mean. `state` completes the error "No run …". */
export function theOnlyRun(ids: readonly string[], state: string): string {
  const [id, ...others] = new Set(ids);
  if (id !== undefined && others.length === 0) return id;
  throw new HearthError({
    code: "unknown_run",
    message: `${id ? "More than one" : "No"} run ${state}.`,
    hint: id ? `Say which: ${[id, ...others].join(", ")}.` : "`mnemo recipe list` shows every run.",
  });
}

/** Reads the JSON object that a user has typed for a recipe. Its error names the likely mistake, and carries `hint`. */
export function parseRecipeContext(text: string, hint = ""): Record<string, unknown> {
  let cause = "";
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return { ...value };
  } catch (error) {
    if (/[\u00a0“”]/.test(text)) cause = "It has a curly quote or a no-break space. ";
    else if (/^\s*\{\s*[\w']/.test(text))
      cause = "Its names need double quotes, which the shell may have taken off. ";
    else cause = `${String(error).replace("SyntaxError: ", "")}. `;
  }
  const message = `${cause}Expected a JSON object, such as '{"folder": "src"}'.`;
  throw new HearthError({ code: "bad_command", message, hint });
}
