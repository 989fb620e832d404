export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };
export type Values = Readonly<Record<string, Value>>;

/** Text that may hold `{{name}}` and `{{a.b}}`. */
export type Template = string;
/** The source of a condition, known to parse. */
export type Condition = string;

/** A checked recipe with all that it calls. It is plain JSON, so a run can keep it as it was at the start. */
export interface Recipe {
  name: string;
  description?: string;
  version?: string;
  /** Absolute. */
  path: string;
  /** What a run's values start as, under those that the caller gives. */
  defaults: Values;
  /** The names that the caller must give. */
  required: string[];
  /** @internal A recipe written with `steps` has one stage, named `main`. */
  stages: Stage[];
}

export interface Stage {
  name: string;
  steps: Step[];
  /** Absent also where the file says `required: false`. */
  approval?: Approval;
}

export interface Approval {
  when: "before" | "after";
  prompt: Template;
  /** Absent: the gate waits for ever. */
  timeoutSeconds?: number;
  /** What a timeout decides. */
  default: "approve" | "deny";
}

export type Step = PromptStep | BashStep | RecipeStep;

interface StepBase {
  /** Unique in its file. */
  id: string;
  /** Judged once, before any loop. A skipped step's `output` keeps its value, or else is `""`; its `collect` is `[]`. */
  condition?: Condition;
  /** Takes the result; in a loop, the latest. */
  output?: string;
  parseJson: boolean;
  /** `skip_remaining` ends this recipe as a success. */
  onError: "fail" | "continue" | "skip_remaining";
  retry: Retry;
  /** For one attempt. */
  timeoutSeconds?: number;
  loop?: ForeachLoop | WhileLoop;
}

export interface PromptStep extends StepBase {
  type: "prompt";
  prompt: Template;
  agent?: string;
}

export interface BashStep extends StepBase {
  type: "bash";
  /** For `bindShell`, never for `render`. */
  command: Template;
  cwd?: Template;
}

export interface RecipeStep extends StepBase {
  type: "recipe";
  recipe: Recipe;
  /** Each is for `resolve`. */
  context: Values;
}

export interface Retry {
  /** 1 is no retry. */
  attempts: number;
  /** The first wait. An exponential one doubles, and a linear one grows by this much. */
  delaySeconds: number;
  maxDelaySeconds: number;
  backoff: "exponential" | "linear";
}

interface LoopBase {
  /** Takes the list of every round's result, in input order. */
  collect?: string;
  /** Judged after each round, once `output` and `updateContext` are set. Never in a parallel loop. */
  breakWhen?: Condition;
  /** Each is for `resolve`, after each round. Empty in a parallel loop. */
  updateContext: Values;
  /** A `foreach` with more items fails before its first; a `while` stops here, as a success. */
  maxIterations: number;
}

export interface ForeachLoop extends LoopBase {
  type: "foreach";
  /** For `itemsOf`. */
  items: Value;
  as: string;
  /** At least 1, and within the limit. */
  parallel: number;
}

export interface WhileLoop extends LoopBase {
  type: "while";
  /** Judged before each round. */
  condition: Condition;
}

/** Lines and columns count from 1. */
export interface Problem {
  file: string;
  line: number;
  column: number;
  /** The cause, then the cure. */
  message: string;
}
