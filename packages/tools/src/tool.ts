import * as z from "zod";
import type { Origin, User } from "./user.js";

/** What a model is told about a tool. */
export interface ToolSpec {
  name: string;
  description: string;
  /** The JSON Schema of its arguments. */
  parameters: Record<string, unknown>;
}

export interface ToolResult {
  text: string;
  isError?: boolean;
  /** For a model that can see them. The text names each one too. */
  images?: readonly { mime: string; base64: string }[];
  /** Audio and other data that no model is given. A toolbox saves them for the user, if it has a folder. */
  files?: ToolResult["images"];
  /** Secrets in the text were replaced with `[redacted]`. */
  redacted?: boolean;
  /** The text is from a credential file. The user let the model read it, and it must not be written to a record. */
  confidential?: boolean;
}

/** What one call would do, for the policy to judge before it runs. */
export interface Action {
  /** `read` changes nothing outside mnemo's own memory, `fetch` reads from a host, and `shell` runs a command line. */
  effect: "read" | "fetch" | "shell" | "change";
  /** What the brackets of a rule are matched against: the resolved path, the host or the command line. */
  subject?: string;
  diff?: string;
  /** Another tool whose work this call does too, so that its deny rules hold here. */
  alias?: string;
  /** Joins the question, if there is one. */
  warning?: string | undefined;
  /** The tool puts a fuller question to the user itself, so the policy asks none. */
  asksItself?: boolean;
  /** The subject is a credential file. That needs a yes in every mode, or an allow rule that names it with no `*`. */
  credential?: boolean;
  /** The whole URL of a fetch. A remembered answer covers it only if the user or a result supplied it. */
  url?: string;
  /** @internal The model's arguments have `[redacted]`, which may be about to take a secret's place. That needs a yes. */
  placeholder?: boolean;
}

/** Whether a deny rule covers this tool, or this tool on this real path or server. */
export type Forbids = (tool: string, subject?: string) => boolean;

/** Who is calling, and how to reach the user meanwhile. */
export interface CallContext {
  origin: Origin;
  user: User;
  progress(update: { progress: number; total?: number; message?: string }): void;
  /** Puts a further step of this call to the policy, such as a redirect to another host. Throws on a denial. */
  permit(action: Action): Promise<void>;
  /** Calls with the same one were written in one answer, so the model had not yet seen each other's results. */
  batch?: string;
  /** For a tool that comes upon things that its arguments did not name. */
  forbids?: Forbids;
}

export interface Tool extends ToolSpec {
  /** The MCP server that it belongs to. */
  server?: string;
  /** What that server says of how to use its tools. */
  instructions?: string | undefined;
  /** Aborts, with the reason, when the tool goes off offer. A question about a call of it is then withdrawn. */
  withdrawn?: AbortSignal;
  /** It may throw, which fails the call before the user is asked. */
  inspect(args: unknown, forbids?: Forbids): Action | Promise<Action>;
  /** Checks its own arguments, which come from a model. It may throw. */
  run(args: unknown, signal: AbortSignal, context: CallContext): Promise<ToolResult>;
}

/** The tools on offer for one reply. */
export interface Toolbox {
  /** It may grow between requests, as `find_tools` finds tools. */
  readonly specs: readonly ToolSpec[];
  /** Never rejects: an unknown name, bad arguments and a failure all become results that the model can read. */
  call(name: string, argumentsJson: string, signal: AbortSignal): Promise<ToolResult>;
}

/** Tools are defined anew for each reply, and converting a schema would delay its first token. */
const converted = new WeakMap<z.ZodType, ToolSpec["parameters"]>();

/** The JSON Schema of a tool's arguments. */
export function parametersOf(input: z.ZodType): ToolSpec["parameters"] {
  const { $schema: _dialect, ...parameters } = converted.get(input) ?? z.toJSONSchema(input, { io: "input" });
  converted.set(input, parameters);
  return parameters;
}

/**
 * Makes a tool whose arguments are described and checked by one zod schema.
 *
 * @example
 * const input = z.object({ text: z.string() });
 * const shout = defineTool({ name: "shout", description: "Shouts.", input, run: ({ text }) => text.toUpperCase() });
 */
export function defineTool<Input>(definition: {
  name: string;
  description: string;
  input: z.ZodType<Input>;
  /** By default the tool only reads. */
  inspect?(input: Input, forbids?: Forbids): Action | Promise<Action>;
  run(
    input: Input,
    signal: AbortSignal,
    context: CallContext,
  ): string | ToolResult | Promise<string | ToolResult>;
}): Tool {
  const check = (args: unknown): Input => {
    const input = definition.input.safeParse(args);
    if (input.success) return input.data;
    throw new Error(`Wrong arguments:\n${z.prettifyError(input.error)}`);
  };
  return {
    name: definition.name,
    description: definition.description,
    parameters: parametersOf(definition.input),
    inspect: (args, forbids) => definition.inspect?.(check(args), forbids) ?? { effect: "read" },
    async run(args, signal, context) {
      const result = await definition.run(check(args), signal, context);
      return typeof result === "string" ? { text: result } : result;
    },
  };
}
