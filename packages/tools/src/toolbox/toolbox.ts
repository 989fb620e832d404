import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { type Redactor, toMnemoError, writeAtomic } from "@mnemo/home";
import { failureOf, type GuardContext } from "../permissions/guard.js";
import type { Permissions } from "../permissions/permissions.js";
import type { CallContext, Tool, Toolbox, ToolResult } from "../tool.js";
import { nobody, type Origin, type User } from "../user.js";
import { saveFile } from "./save-file.js";
import { offerTools } from "./search.js";

export interface ToolboxOptions {
  /** Without it, only calls that read are run, and none is audited. */
  permissions?: Permissions;
  /** By default `text`. */
  origin?: Origin;
  /** By default `nobody`. */
  user?: User;
  progress?(update: Parameters<CallContext["progress"]>[0], tool: string): void;
  /** With it, a long list of servers' tools gives way to `find_tools`, which keeps here the names that it finds. */
  found?: Set<string>;
  unsaved?: GuardContext["unsaved"];
  /** Removes secrets from every result before a model or a file gets it. A function is asked as each call ends. */
  redactor: Redactor | (() => Redactor);
  /** Told the tool's name when a secret was taken out of its result. */
  onRedacted?(tool: string): void;
  /** A longer result is cut to this. */
  resultBytes: number;
  /** Where a result's files, and the whole of a cut result, are saved. Without it, the rest of the text is dropped. */
  overflowDir?: string;
}

const SHOWN_NAMES = 60;
const SAVED_FILES = 20;

/**
 * Makes tools callable by a model. Each result loses its secrets and is cut to size, and each failure becomes a result.
 * If `tools` is a function, it is asked at each call.
 *
 * @example
 * const toolbox = createToolbox([shout], { redactor: new Redactor([]), resultBytes: 50_000 });
 * await toolbox.call("shout", '{"text":"hi"}', signal); // { text: "HI" }
 */
export function createToolbox(
  tools: readonly Tool[] | (() => readonly Tool[]),
  options: ToolboxOptions,
): Toolbox {
  const { found } = options;
  const every = typeof tools === "function" ? tools : () => tools;
  const offered = (all = every()): readonly Tool[] => (found ? offerTools(all, found) : all);
  // A model may remember a tool that is no longer among its specs.
  const callable = (all = every()): Tool[] => [
    ...new Map([...offered(all), ...all].map((tool) => [tool.name, tool])).values(),
  ];
  return {
    get specs() {
      return offered().map(({ name, description, parameters }) => ({ name, description, parameters }));
    },
    async call(name, argumentsJson, signal) {
      const { permissions, origin = "text", user = nobody, unsaved, redactor } = options;
      const progress: CallContext["progress"] = (update) => options.progress?.(update, name);
      const context = { origin, user, signal, progress, unsaved };
      const result = await run(callable, name, argumentsJson, (tool, args) =>
        permissions ? permissions.guard(tool, args, context) : onlyRead(tool, args, context),
      ).catch(failureOf);
      const secrets = typeof redactor === "function" ? redactor() : redactor;
      const text = secrets.redact(result.text);
      if (result.redacted || text !== result.text) options.onRedacted?.(name);
      const overflowDir = result.confidential ? undefined : options.overflowDir;
      return withFilesSaved({ ...result, text: cut(text, { ...options, overflowDir }) }, options);
    },
  };
}

async function run(
  offered: () => readonly Tool[],
  name: string,
  json: string,
  call: (tool: Tool, args: unknown) => Promise<ToolResult>,
): Promise<ToolResult> {
  const tools = offered();
  const tool = tools.find((candidate) => candidate.name === name);
  if (!tool) {
    const names = tools.slice(0, SHOWN_NAMES).map((other) => other.name);
    if (tools.length > SHOWN_NAMES) names.push(`and ${tools.length - SHOWN_NAMES} more`);
    throw new Error(`There is no tool ${name}. The tools are: ${names.join(", ")}.`);
  }
  let args: unknown;
  try {
    args = JSON.parse(json.trim() || "{}");
  } catch {
    throw new Error("The arguments are not valid JSON.");
  }
  return call(tool, args);
}

async function onlyRead(tool: Tool, args: unknown, context: GuardContext): Promise<ToolResult> {
  const { origin, user, signal, progress = () => {} } = context;
  const permit: CallContext["permit"] = async ({ effect, credential }) => {
    if (credential)
      throw new Error("Denied. A credential file needs the user's yes, and nobody can be asked here.");
    if (effect !== "read") throw new Error("Denied. Only tools that read can be used here.");
  };
  await permit(await tool.inspect(args));
  return tool.run(args, signal, { origin, user, progress, permit });
}

function withFilesSaved(result: ToolResult, { overflowDir }: ToolboxOptions): ToolResult {
  const { files, ...rest } = result;
  if (!files || overflowDir === undefined) return result;
  const notes = files.slice(0, SAVED_FILES).map((file) => {
    try {
      return `[Saved for the user as ${saveFile(overflowDir, file)}]`;
    } catch (error) {
      return `[${toMnemoError(error).message}]`;
    }
  });
  if (files.length > SAVED_FILES) notes.push(`[Only the first ${SAVED_FILES} files were saved.]`);
  return { ...rest, text: [rest.text, ...notes].join("\n") };
}

function cut(text: string, { resultBytes, overflowDir }: ToolboxOptions): string {
  const bytes = Buffer.from(text);
  if (bytes.length <= resultBytes) return text;
  // In stream mode the decoder holds back a character that the cut has split.
  const head = new TextDecoder().decode(bytes.subarray(0, resultBytes), { stream: true });
  return `${head}\n[Cut at ${resultBytes} of ${bytes.length} bytes. ${save(bytes, overflowDir)}]`;
}

function save(bytes: Uint8Array, folder: string | undefined): string {
  if (folder === undefined) return "The rest was not kept.";
  const path = join(folder, `${randomUUID()}.txt`);
  try {
    writeAtomic(path, bytes);
    return `The whole result is in ${path}`;
  } catch (error) {
    return toMnemoError(error).message;
  }
}
