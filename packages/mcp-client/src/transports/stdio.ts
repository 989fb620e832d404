import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Home, MnemoError } from "@mnemo/home";
import { sandboxed } from "@mnemo/tools/internal/light";
import type { JSONRPCMessage } from "@modelcontextprotocol/client";
import type { ServerEndpoint } from "../server-config.js";
import { BoundedTransport } from "./bounded.js";
import { launchServer } from "./launch.js";

type Stdio = Extract<ServerEndpoint, { transport: "stdio" }>;

/** A proxy's address with `@` holds a password, which a server gets only through its own `env`. */
const isSecret = (name: string, value: string): boolean => /^HTTP/i.test(name) && value.includes("@");

/** A spawn blocks the event loop, so servers start one at a time and frontends are served in between. */
let queue: Promise<void> = Promise.resolve();

/** Unlike the SDK's transport, it ends the server's descendants too, even when this process is killed. */
export class StdioTransport extends BoundedTransport {
  private server: ReturnType<typeof launchServer> | undefined;
  private closing = false;

  constructor(
    private readonly endpoint: Stdio,
    private readonly options: { home: Home; sandbox: boolean; onStderr(text: string): void },
  ) {
    super();
  }

  // The SDK knows a stdio transport by these two, and then takes silence after its probe for an older server.
  get pid(): number | undefined {
    return this.server?.child.pid;
  }
  readonly stderr = null;

  async start(): Promise<void> {
    queue = queue.then(() => nextTurn());
    await queue;
    if (this.closing) throw new Error("It was stopped before it started.");
    const { home, sandbox, onStderr } = this.options;
    this.server = launchServer({
      ...this.endpoint,
      ...(sandbox && confined(home, this.endpoint)),
      inherit: { from: home.env, isSecret },
      sink: this.sink,
      onEnd: ({ reason, code, hint }) => {
        if (!this.closing) this.fault ??= new MnemoError(`It ${reason}`, { code, hint });
        if (code === "mcp_exited") this.onclose?.();
      },
    });
    this.server.child.stderr.setEncoding("utf8").on("data", onStderr);
    await once(this.server.child, "spawn");
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.server?.send(message);
  }

  async close(): Promise<void> {
    this.closing = true;
    await this.server?.stop();
  }
}

function confined(home: Home, { command, args, cwd }: Stdio): { command: string; args: string[] } {
  const wrapped = sandboxed(home, { command, args, cwd, writable: cwd ? [cwd] : [], network: true });
  if (wrapped) return wrapped;
  throw new MnemoError("It is to run in a sandbox, and bubblewrap does not work here.", {
    code: "mcp_cannot_start",
    hint: "Install bubblewrap, or turn `sandbox` off for this server.",
  });
}
