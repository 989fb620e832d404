import { existsSync } from "node:fs";
import { type Environment, errorCode, spawnTethered, type Tethered } from "@mnemo/home";
import { type MessageSink, readMessageLines } from "./message-readers.js";

const INHERITED = /^(HOME|LANG|LC_ALL|LOGNAME|PATH|SHELL|TERM|TMPDIR|TZ|USER)$/;
/** Without these, `npx` and `uvx` hang behind a proxy. */
const NETWORK = /^((HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR)|NODE_EXTRA_CA_CERTS)$/i;

export interface LaunchOptions {
  command: string;
  args: readonly string[];
  cwd?: string | undefined;
  /** The server's own variables. They win over inherited ones. */
  env: Record<string, string>;
  /** The server inherits the few variables of `from` that programs need, and those that `also` names, but no secret. */
  inherit: { from: Environment; also?: RegExp; isSecret(name: string, value: string): boolean };
  /** Receives what the server writes to stdout. */
  sink: MessageSink;
  /** `reason` completes "The server …". If a start fails, a second call for the exit may follow. */
  onEnd(ending: { reason: string; code: "mcp_cannot_start" | "mcp_exited"; hint: string }): void;
}

/** Starts a stdio MCP server. It and its descendants end with this process, even if that is killed. */
export function launchServer(options: LaunchOptions): Tethered & { send(message: object): void } {
  const { command, args, cwd, inherit, onEnd } = options;
  const inherited = Object.entries(inherit.from).filter(
    ([name, value = ""]) =>
      [INHERITED, NETWORK, inherit.also].some((names) => names?.test(name)) && !inherit.isSecret(name, value),
  );
  const env = { ...Object.fromEntries(inherited), ...options.env };
  const { child, stop } = spawnTethered(command, args, { cwd, env });
  readMessageLines(child.stdout, options.sink);

  child.on("error", (error) => {
    const cause = errorCode(error) === "ENOENT" ? "was not found" : `cannot be run (${errorCode(error)})`;
    const [problem, hint] =
      cwd && !existsSync(cwd)
        ? [`the folder ${cwd} does not exist`, "Correct its `cwd`."]
        : [`${command} ${cause}`, "Install it, or give its full path."];
    onEnd({ reason: `cannot start: ${problem}.`, code: "mcp_cannot_start", hint });
  });
  child.on("close", (status, signal) => {
    const reason = signal ? `was ended by ${signal}.` : `exited with status ${status}.`;
    onEnd({ reason, code: "mcp_exited", hint: "Check its command, arguments and `env`." });
  });

  function send(message: object): void {
    // Messages that are sent in one turn of the event loop share one write.
    if (!child.stdin.writableCorked) {
      child.stdin.cork();
      setImmediate(() => child.stdin.uncork());
    }
    child.stdin.write(`${JSON.stringify(message)}\n`);
  }
  return { child, stop, send };
}
