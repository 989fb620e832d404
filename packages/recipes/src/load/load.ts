import { statSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import { decodeText, followLinks, MnemoError, readText, toMnemoError } from "@mnemo/home/internal";
import type { Problem, Recipe, Value, Values } from "../recipe.js";
import { Fields, suggest } from "./fields.js";
import { type Limits, type RecipeLimits, withDefaults } from "./limits.js";
import { Scope } from "./scope.js";
import { RECIPE } from "./shape.js";
import { type Node, Source } from "./source.js";
import { readStages, readSteps } from "./stages.js";
import type { LoadContext } from "./step.js";

export interface LoadOptions {
  /** The agents that a step may name. */
  agents: readonly string[];
  limits?: RecipeLimits;
  /** What a run was given. With it, a required value that is missing is a problem. */
  context?: Values;
  /** A draft, read in place of the file. The recipes that it calls are still found beside `path`. */
  text?: string;
}

/**
 * Reads and checks a recipe, and those that it calls. There is a recipe only if there are no problems.
 *
 * @example
 * const { recipe, problems } = loadRecipe("review.yaml", { agents: [] });
 */
export function loadRecipe(path: string, options: LoadOptions): { recipe?: Recipe; problems: Problem[] } {
  const loader = new RecipeLoader(options);
  const recipe = loader.load(resolve(path));
  // A file that is called twice, or an alias, is checked twice.
  const problems = [...new Map(loader.problems.map((problem) => [formatProblem(problem), problem])).values()];
  problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
  return recipe && problems.length === 0 ? { recipe, problems } : { problems };
}

/** A problem as `file:line:column: message`. */
export const formatProblem = ({ file, line, column, message }: Problem): string =>
  `${file}:${line}:${column}: ${message}`;

class RecipeLoader {
  readonly problems: Problem[] = [];
  private readonly options: LoadOptions;
  private readonly limits: Limits;
  private readonly sources = new Map<string, Source>();
  /** Summed over all files. One that is called twice counts twice. */
  private readonly total = { steps: 0, bytes: 0, over: false };

  constructor(options: LoadOptions) {
    this.options = options;
    this.limits = withDefaults(options.limits);
  }

  load(file: string): Recipe | undefined {
    const { text, context } = this.options;
    const source = this.open(file, text, (message) =>
      this.problems.push({ file, line: 1, column: 1, message }),
    );
    return source && this.read(source, Object.keys(context ?? {}), [followLinks(file)]);
  }

  private open(
    file: string,
    draft: string | undefined,
    report: (message: string) => void,
  ): Source | undefined {
    try {
      const source =
        this.sources.get(file) ?? new Source(file, this.textOf(file, draft), this.limits, this.problems);
      this.sources.set(file, source);
      return source;
    } catch (error) {
      const { code, message, hint } = toMnemoError(error);
      const cure =
        code === "file_too_large" ? "Shorten it, or raise recipe_bytes under [limits] in config.toml." : hint;
      report(`${message} ${cure}`);
      return undefined;
    }
  }

  private textOf(file: string, draft: string | undefined): string {
    const most = this.limits.recipe_bytes;
    if (draft !== undefined) {
      if (Buffer.byteLength(draft) <= most) return decodeText(Buffer.from(draft), file);
      throw new MnemoError(`The draft is over ${most} bytes.`, {
        code: "file_too_large",
        hint: "Shorten it.",
      });
    }
    // A pipe or a device has no size to check, and may never end.
    const text = statSync(file, { throwIfNoEntry: false })?.isFile() ? readText(file, most) : undefined;
    if (text !== undefined) return text;
    throw new MnemoError(`There is no recipe file at ${file}.`, {
      code: "not_found",
      hint: "Check the path.",
    });
  }

  /** `chain` is the files that led here, and this one. */
  private read(source: Source, given: string[], chain: string[]): Recipe | undefined {
    const { root, file } = source;
    if (!root || !this.withinLimits(source, root)) return undefined;
    const fields = new Fields(source, root, RECIPE, "recipe");
    const scope = new Scope(source, given);
    const defaults: Record<string, Value> = {};
    const required: string[] = [];
    const declared = fields.node("context")?.fields ?? new Map<string, Node>();
    for (const [name, { value, start, keyStart = start }] of declared) {
      scope.define(name, keyStart);
      if (value !== "" && value !== null) defaults[name] = value;
      else {
        required.push(name);
        if (chain.length === 1 && this.options.context && !given.includes(name)) {
          source.report(keyStart, `${name} is required. Give it in the context, as in {"${name}": "…"}.`);
        }
      }
    }

    const reading: LoadContext = {
      source,
      scope,
      defaults,
      limits: this.limits,
      agents: this.options.agents,
      ids: new Set(),
      call: (node, names) => this.call(source, node, names, chain),
    };
    if (!fields.has("stages")) fields.require("steps");
    else if (fields.has("steps")) fields.report("stages", "A recipe has steps or stages. Keep one.");
    const steps = readSteps(fields.node("steps"), reading);
    const staged = readStages(fields.node("stages")?.items ?? [], reading);
    scope.finish();
    for (const name of given.filter((name) => !declared.has(name) && !scope.used.has(name))) {
      const meant = suggest(
        name,
        [...declared.keys()].filter((key) => !given.includes(key)),
      );
      if (meant) fields.report("context", `This recipe is given ${name}, which it does not use. ${meant}`);
    }

    const { name = parse(file).name, description, version } = fields.values;
    const stages = staged.length > 0 ? staged : [{ name: "main", steps }];
    return {
      name,
      ...(description && { description }),
      ...(version && { version }),
      path: file,
      defaults,
      required,
      stages,
    };
  }

  private withinLimits(source: Source, root: Node): boolean {
    const { total, limits } = this;
    if (total.over) return false;
    for (const holder of [root, ...(root.fields?.get("stages")?.items ?? [])]) {
      total.steps += holder.fields?.get("steps")?.items?.length ?? 0;
    }
    total.bytes += root.size.bytes;
    const bytes = limits.recipe_bytes * limits.recipe_depth;
    const over =
      (total.steps > limits.recipe_steps && `${limits.recipe_steps} steps (limits.recipe_steps)`) ||
      (total.bytes > bytes && `${bytes} bytes`);
    if (over) source.report(root.start, `The recipe and those it calls come to over ${over}. Use foreach.`);
    total.over = over !== false;
    return !total.over;
  }

  private call(caller: Source, node: Node, given: string[], chain: string[]): Recipe | undefined {
    const report = (message: string) => void caller.report(node.start, message);
    const written = String(node.value);
    if (written.includes("{{")) return report("A recipe's path is fixed. Choose among steps with condition.");
    const file = resolve(dirname(caller.file), written);
    const next = [...chain, followLinks(file)];
    if (chain.includes(followLinks(file))) {
      const names = next.map((path) => basename(path)).join(" -> ");
      return report(`These recipes call each other in a cycle: ${names}. Remove one call.`);
    }
    const most = this.limits.recipe_depth;
    if (next.length > most)
      return report(`Recipes are nested over ${most} deep (limits.recipe_depth). Flatten them.`);
    const source = this.open(file, undefined, report);
    return source && this.read(source, given, next);
  }
}
