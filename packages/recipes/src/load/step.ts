import type { Recipe, Retry, Step, Value, Values } from "../recipe.js";
import { Fields, suggest } from "./fields.js";
import type { Limits } from "./limits.js";
import type { Scope } from "./scope.js";
import { RETRY, STEP } from "./shape.js";
import type { Node, Source } from "./source.js";

type StepFields = Fields<typeof STEP>;
type Key = keyof typeof STEP;

/** What reading one file needs. */
export interface LoadContext {
  source: Source;
  scope: Scope;
  limits: Limits;
  agents: readonly string[];
  ids: Set<string>;
  defaults: Record<string, Value>;
  /** Loads the recipe that `node` names, which is given those variables. */
  call(node: Node, given: string[]): Recipe | undefined;
}

const KEYS_OF_TYPE = {
  prompt: ["prompt", "agent"],
  bash: ["command", "cwd"],
  recipe: ["recipe", "context"],
} as const;

const LOOPS: Key[] = ["foreach", "while_condition"];
const NEEDS: [Key, anyOf: Key[]][] = [
  ["as", ["foreach"]],
  ["parallel", ["foreach"]],
  ["max_iterations", ["foreach"]],
  ["max_while_iterations", ["while_condition"]],
  ["collect", LOOPS],
  ["break_when", LOOPS],
  ["update_context", LOOPS],
];

export function readStep(node: Node, reading: LoadContext): Step | undefined {
  const fields = new Fields(reading.source, node, STEP, "step");
  if (!node.fields) return undefined;
  const { id = "", condition, output, timeout, parse_json = false, on_error = "fail" } = fields.values;
  fields.require("id");
  if (id && reading.ids.has(id)) fields.report("id", `Duplicate id ${id}. Give each step its own.`);
  reading.ids.add(id);

  const type = typeOf(fields);
  const untilSuccess = retriesUntilSuccess(fields);
  checkCombinations(fields);
  checkVariables(fields, reading, untilSuccess);
  const loop = readLoop(fields, reading.limits);
  const common = {
    id,
    parseJson: parse_json,
    onError: on_error,
    retry: readRetry(fields, reading.source),
    ...(condition && { condition }),
    ...(output && { output }),
    ...(timeout && { timeoutSeconds: timeout }),
    ...(loop && !untilSuccess && { loop }),
  };
  if (loop && untilSuccess) common.retry = { ...common.retry, attempts: loop.maxIterations, delaySeconds: 0 };

  const { prompt = "", agent, command = "", cwd, context = {} } = fields.values;
  if (type === "bash") return { ...common, type, command, ...(cwd && { cwd }) };
  if (type === "prompt") {
    if (agent && !reading.agents.includes(agent)) {
      const known = reading.agents.length ? ` The agents are: ${reading.agents.join(", ")}.` : "";
      const cure =
        suggest(agent, reading.agents) ?? `Define it as agents/${agent}.md in the home folder.${known}`;
      fields.report("agent", `Unknown agent ${agent}. ${cure}`);
    }
    return { ...common, type, prompt, ...(agent && { agent }) };
  }
  const path = fields.values.recipe ? fields.node("recipe") : undefined;
  const recipe = path && reading.call(path, Object.keys(context));
  for (const name of recipe?.required.filter((name) => !Object.hasOwn(context, name)) ?? []) {
    fields.report("context", `${recipe?.name} requires ${name}. Add it to this step's context.`);
  }
  return recipe && { ...common, type, recipe, context: context as Values };
}

function typeOf(fields: StepFields): Step["type"] {
  const written = fields.values.type === "agent" ? "prompt" : fields.values.type;
  const evident = fields.has("command") ? "bash" : fields.has("recipe") ? "recipe" : "prompt";
  const type = written ?? evident;
  if (!fields.has("type") && type !== "prompt") {
    fields.report(KEYS_OF_TYPE[type][0], `This step has no type. Add type: ${type}.`);
  }
  fields.require(KEYS_OF_TYPE[type][0]);
  for (const [other, keys] of Object.entries(KEYS_OF_TYPE)) {
    for (const key of keys.filter((key) => other !== type && fields.has(key))) {
      fields.report(key, `${key} belongs to a ${other} step, and this is a ${type} step. Remove it.`);
    }
  }
  return type;
}

/** A failing step that loops on a `…_succeeded` flag which it cannot set means "until it succeeds". */
function retriesUntilSuccess(fields: StepFields): boolean {
  const { while_condition = "", on_error, output } = fields.values;
  const flag = /^\{\{\s*(\w+_succeeded)\s*\}\}\s*!=\s*(['"]?)true\2$/.exec(while_condition.trim())?.[1];
  const others: Key[] = ["update_context", "break_when", "collect", "retry", "retries"];
  return !!flag && flag !== output && on_error === "continue" && !others.some((key) => fields.has(key));
}

function checkCombinations(fields: StepFields): void {
  for (const [key, anyOf] of NEEDS) {
    if (fields.has(key) && !anyOf.some((loop) => fields.has(loop))) {
      fields.report(key, `${key} does nothing here. Add ${anyOf.join(" or ")}, or remove it.`);
    }
  }
  const exclude = (key: Key, other: Key) => {
    if (fields.has(key) && fields.has(other)) fields.report(key, `${key} cannot go with ${other}. Keep one.`);
  };
  exclude("while_condition", "foreach");
  exclude("retries", "retry");
  if (fields.values.parallel && fields.values.parallel !== 1) {
    exclude("break_when", "parallel");
    exclude("update_context", "parallel");
  }
}

/** Follows the order in which a run reads and sets them. */
function checkVariables(fields: StepFields, { scope, defaults }: LoadContext, untilSuccess: boolean): void {
  const { output, collect, as = "item" } = fields.values;
  const placeOf = (key: Key) => fields.node(key)?.start ?? 0;
  const startEmpty = (name: string, offset: number) => {
    if (!scope.has(name)) defaults[name] = "";
    scope.define(name, offset);
  };
  scope.condition(fields.node("condition"));
  scope.template(fields.node("foreach"));
  if (fields.has("while_condition") && !untilSuccess) {
    if (output) startEmpty(output, placeOf("output"));
    scope.condition(fields.node("while_condition"));
  }
  scope.within(fields.has("foreach") ? as : undefined, placeOf("as"), () => {
    for (const key of ["prompt", "cwd", "context"] as const) scope.template(fields.node(key));
    scope.command(fields.node("command"));
    if (output) scope.define(output, placeOf("output"));
    const updates = fields.node("update_context");
    scope.template(updates);
    for (const [name, node] of updates?.fields ?? []) startEmpty(name, node.keyStart ?? node.start);
    scope.condition(fields.node("break_when"));
  });
  if (collect) scope.define(collect, placeOf("collect"));
}

function readLoop(fields: StepFields, limits: Limits): Step["loop"] {
  const { foreach, while_condition, as = "item", parallel, collect, break_when } = fields.values;
  const limited = (key: Key, limit: keyof Limits, otherwise: number): number => {
    const given = fields.values[key];
    if (typeof given !== "number") return Math.min(otherwise, limits[limit]);
    if (given > limits[limit])
      fields.report(key, `${key} is over ${limits[limit]} (limits.${limit}). Lower it.`);
    return given;
  };
  const common = {
    updateContext: (fields.values.update_context ?? {}) as Values,
    ...(collect && { collect }),
    ...(break_when && { breakWhen: break_when }),
  };
  if (while_condition) {
    const maxIterations = limited("max_while_iterations", "recipe_iterations", 100);
    return { ...common, type: "while", condition: while_condition, maxIterations };
  }
  if (foreach === undefined) return undefined;
  if (typeof foreach === "string" && !/\{\{|\n/.test(foreach)) {
    fields.report("foreach", `foreach has one fixed line. For a variable, write "{{${foreach}}}".`);
  }
  return {
    ...common,
    type: "foreach",
    items: foreach as Value,
    as,
    parallel: limited("parallel", "recipe_parallel", parallel ? Infinity : 1),
    maxIterations: limited("max_iterations", "recipe_iterations", Infinity),
  };
}

function readRetry(fields: StepFields, source: Source): Retry {
  const node = fields.node("retry");
  const given = node?.fields ? new Fields(source, node, RETRY, "retry").values : {};
  return {
    attempts: given.max_attempts ?? (node ? 3 : 1 + (fields.values.retries ?? 0)),
    delaySeconds: given.initial_delay ?? 1,
    maxDelaySeconds: given.max_delay ?? 300,
    backoff: given.backoff ?? "exponential",
  };
}
