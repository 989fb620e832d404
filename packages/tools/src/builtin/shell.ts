import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import {
  type Environment,
  expandTilde,
  MnemoError,
  type Settings,
  spawnTethered,
} from "@mnemo/home/internal";
import * as z from "zod";
import { defineTool, type Tool, type ToolResult } from "../tool.js";
import type { Bounds } from "./files/confine.js";
import type { BuiltinOptions } from "./options.js";
import { sandboxed } from "./sandbox.js";

const INHERITED = /^(PATH|HOME|USER|LOGNAME|SHELL|LANG|LC_\w+|TZ)$/;
const KEPT_CHARACTERS = 512 * 1024;
const REFUSED =
  'bubblewrap could not start. On Ubuntu 24.04 the user must load the AppArmor profile bwrap-userns-restrict, from the package apparmor-profiles. Where the system cannot allow it, they can set shell.sandbox = "never".';

const input = z.object({
  command: z.string().min(1),
  cwd: z.string().default("."),
  timeout_seconds: z.number().positive().optional(),
});

function environment(env: Environment, settings: Settings): Environment {
  const inherited = Object.entries(env).filter(([name]) => INHERITED.test(name));
  const named = settings.shell.env.map((name) => [name, settings.variables[name]]);
  const plain = { TERM: "dumb", NO_COLOR: "1", PAGER: "cat" };
  return { ...plain, ...Object.fromEntries([...inherited, ...named]), MNEMO_AGENT_SHELL: "1" };
}

/** Keeps the start and the end of output of any length. */
class Output {
  #head = "";
  #tail = "";
  #cut = false;

  readonly add = (text: string): void => {
    if (this.#head.length < KEPT_CHARACTERS) this.#head += text;
    else this.#tail += text;
    if (this.#tail.length < 2 * KEPT_CHARACTERS) return;
    this.#tail = this.#tail.slice(-KEPT_CHARACTERS);
    this.#cut = true;
  };

  toString(): string {
    if (!this.#cut) return this.#head + this.#tail;
    // Whole lines only: half of a secret would not be recognised and removed.
    const head = this.#head.slice(0, this.#head.lastIndexOf("\n") + 1);
    return `${head}[The middle of the output is left out.]\n${this.#tail.replace(/^[^\n]*\n?/, "")}`;
  }
}

async function execute(
  line: { command: string; args: string[] },
  options: { env: Environment; cwd: string; seconds: number },
  signal: AbortSignal,
): Promise<ToolResult> {
  signal.throwIfAborted();
  const { child, stop } = spawnTethered(line.command, line.args, { ...options, graceMs: 400 });
  const output = new Output();
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", output.add);
  child.stdin.end();
  const closed = new Promise((resolve) => child.once("close", resolve));
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), options.seconds * 1000);
  let failure: string | undefined;
  try {
    const [code, killedBy] = await once(child, "exit", { signal: AbortSignal.any([signal, late.signal]) });
    if (code !== 0) failure = killedBy ? `Ended by ${killedBy}.` : `Exit code ${code}.`;
  } catch (error) {
    if (!late.signal.aborted) throw error;
    failure = `Stopped after ${options.seconds} s, and it may have had its effect. If it is safe to repeat, give a longer timeout_seconds, up to the user's shell.max_seconds.`;
  } finally {
    clearTimeout(timer);
    await stop();
    // A process that got away may hold the pipes open for ever.
    await Promise.race([closed, delay(1000, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  }
  const text = String(output).trimEnd();
  // First, so that it survives the cutting of a long result.
  return failure
    ? { text: `${failure}\n${text}`.trimEnd(), isError: true }
    : { text: text || "Done, with no output." };
}

/** The command line to run, under bubblewrap if the settings and the system agree. */
function commandLine(
  { home, workspaces }: BuiltinOptions,
  { sandbox, network, ...paths }: Settings["shell"],
  command: string,
  cwd: string,
): { command: string; args: string[]; boxed: boolean } {
  // Given a socket as input, as Node's pipes are, bash would read ~/.bashrc.
  const bare = existsSync("/bin/bash")
    ? { command: "/bin/bash", args: ["--norc", "-c", "--", command] }
    : { command: "/bin/sh", args: ["-c", "--", command] };
  if (sandbox === "never") return { ...bare, boxed: false };
  const writable = [...workspaces(), ...paths.writable.map((path) => expandTilde(path, home.env))];
  const hidden = paths.hidden.map((path) => expandTilde(path, home.env));
  const boxed = sandboxed(home, { ...bare, cwd, writable, hidden, network });
  if (boxed) return { ...boxed, boxed: true };
  if (sandbox === "auto" && network) return { ...bare, boxed: false };
  throw new MnemoError("The shell's settings need a sandbox, and bubblewrap is not installed.", {
    code: "no_sandbox",
    hint: 'Install bubblewrap, or set shell.sandbox = "never".',
  });
}

export const shell = (bounds: () => Bounds, options: BuiltinOptions): Tool =>
  defineTool({
    name: "shell",
    description: "Runs a bash command in the workspace, with no input. Background jobs end with it.",
    input,
    inspect({ command, cwd }) {
      const chosen = options.settings().shell;
      const { boxed } = commandLine(options, chosen, command, bounds().resolve(cwd));
      const cause = chosen.sandbox === "never" ? 'shell.sandbox is "never"' : "bubblewrap is not installed";
      const warning = boxed ? undefined : `It runs with all your rights and no sandbox, as ${cause}.`;
      return { effect: "shell", subject: command, warning };
    },
    async run({ command, cwd: folder, timeout_seconds }, signal) {
      const cwd = bounds().resolve(folder);
      if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
        throw new Error(`${cwd} is not a folder.`);
      const current = options.settings();
      const line = commandLine(options, current.shell, command, cwd);
      const seconds = Math.min(timeout_seconds ?? current.shell.timeout_seconds, current.shell.max_seconds);
      const result = await execute(
        line,
        { env: environment(options.home.env, current), cwd, seconds },
        signal,
      );
      const refused = line.boxed && result.isError && result.text.startsWith("Exit code 1.\nbwrap: ");
      return refused ? { ...result, text: `${result.text}\n${REFUSED}` } : result;
    },
  });
