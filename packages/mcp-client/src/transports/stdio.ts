import { existsSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { errorCode, type Home, MnemoError, readLines, spawnTethered, type Tethered } from "@mnemo/home";
import { sandboxed } from "@mnemo/tools/internal";
import type { JSONRPCMessage, Transport } from "@modelcontextprotocol/client";
import type { Endpoint } from "../server-config.js";
import { excessOf, MESSAGE_BYTES, tooLong } from "./limits.js";

type Stdio = Extract<Endpoint, { transport: "stdio" }>;

const INHERITED = ["HOME", "LANG", "LC_ALL", "LOGNAME", "PATH", "SHELL", "TERM", "TMPDIR", "TZ", "USER"];
/** Without these, `npx` and `uvx` hang behind a proxy. */
const NETWORK = /^((HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR)|NODE_EXTRA_CA_CERTS)$/i;

/** An address with `@` holds a password, which a server gets only through its own `env`. */
const isInherited = ([name, value]: [string, string | undefined]): boolean =>
  INHERITED.includes(name) || (NETWORK.test(name) && !(/^HTTP/i.test(name) && value?.includes("@")));

/** A spawn blocks the event loop, so servers take turns and frontends are served in between. */
let queue: Promise<void> = Promise.resolve();

/** Unlike the SDK's transport, it ends the server's whole family, even when this process is killed. */
export class StdioTransport implements Transport {
  onclose: Transport["onclose"];
  onerror: Transport["onerror"];
  onmessage: Transport["onmessage"];
  /** Why the server ended, when that was not our wish. */
  fault: MnemoError | undefined;
  private process: Tethered | undefined;
  private closing = false;

  constructor(
    private readonly endpoint: Stdio,
    private readonly options: { home: Home; sandbox: boolean; onStderr(text: string): void },
  ) {}

  // The SDK knows a stdio transport by these two, and then takes silence after its probe for an older server.
  get pid(): number | undefined {
    return this.process?.child.pid;
  }
  readonly stderr = null;

  async start(): Promise<void> {
    queue = queue.then(() => nextTurn());
    await queue;
    if (this.closing) throw new Error("It was stopped before it started.");
    const { home, sandbox, onStderr } = this.options;
    const { cwd } = this.endpoint;
    if (cwd && !existsSync(cwd)) throw cannotStart(`Its folder ${cwd} does not exist.`, "Correct its `cwd`.");
    const { command, args } = sandbox ? confined(home, this.endpoint) : this.endpoint;
    const inherited = Object.fromEntries(Object.entries(home.env).filter(isInherited));
    this.process = spawnTethered(command, args, { cwd, env: { ...inherited, ...this.endpoint.env } });

    const { child } = this.process;
    readLines(
      child.stdout,
      MESSAGE_BYTES,
      (line) => this.receive(line),
      () => this.refuse(tooLong()),
    );
    child.stderr.setEncoding("utf8").on("data", onStderr);
    child.once("close", (code, signal) => {
      if (!this.closing) {
        this.fault ??= new MnemoError(
          signal ? `It was ended by ${signal}.` : `It exited with code ${code}.`,
          {
            code: "mcp_exited",
            hint: "Check its command, arguments and `env`.",
          },
        );
      }
      this.onclose?.();
    });
    await new Promise((resolve, reject) => {
      child.once("spawn", resolve).on("error", (error) => {
        const cause = errorCode(error) === "ENOENT" ? "was not found" : `cannot be run (${errorCode(error)})`;
        this.fault = cannotStart(`The command ${command} ${cause}.`, "Install it, or give its full path.");
        reject(this.fault);
      });
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.process?.child.stdin.write(`${JSON.stringify(message)}\n`);
  }

  async close(): Promise<void> {
    this.closing = true;
    await this.process?.stop();
  }

  /** Whoever takes a message checks the rest of it. */
  private receive(line: string): void {
    const excess = excessOf(line);
    if (excess) return void this.refuse(excess);
    try {
      const message: JSONRPCMessage = JSON.parse(line);
      if (message.jsonrpc === "2.0") this.onmessage?.(message);
    } catch {
      // Many servers print banners and logs among their messages.
    }
  }

  private refuse(fault: MnemoError): void {
    this.fault ??= fault;
    void this.close();
  }
}

const cannotStart = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "mcp_cannot_start", hint });

function confined(home: Home, { command, args, cwd }: Stdio): { command: string; args: string[] } {
  const wrapped = sandboxed(home, { command, args, cwd, writable: cwd ? [cwd] : [], network: true });
  if (wrapped) return wrapped;
  throw cannotStart(
    "It is to run in a sandbox, and bubblewrap does not work here.",
    "Install bubblewrap, or turn `sandbox` off for this server.",
  );
}
