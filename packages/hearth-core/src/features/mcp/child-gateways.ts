import { type ChildProcess, spawn } from "node:child_process";
import { homedir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { MnemoError, readGateways, readLines } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import type { Uses } from "../../core/feature/core.js";

/** A new tunnel's name may take a minute to resolve. */
const TIMEOUT_MS = 90_000;
const LOOK_MS = 100;
const LINES_KEPT = 2;
const LINE_BYTES = 16 * 1024;
const NO_TUNNEL =
  "Its tunnel needs `cloudflared` on the hearth's PATH and, if you set TUNNEL_TOKEN, a valid one whose hostname is routed to the gateway's port.";
const TIME_OR_NAME = /^(\d{4}-\S+Z|mnemo:) /;

type Launch = { command: string[]; env: Record<string, string>; failure?: string };

/** The gateways that frontends have had the hearth start. Each is `mnemo gateway`, and ends when the hearth does. */
export class ChildGateways {
  readonly #running = new Map<string, { child: ChildProcess; ended: Promise<void> }>();
  /** Those that are starting, or failed to. Whoever asked for one may have left, so every frontend is shown them. */
  readonly #unlisted = new Map<string, Launch>();

  constructor(private readonly core: Uses<"about" | "diagnose" | "frontends" | "home" | "warnings">) {}

  has(label: string): boolean {
    return this.#running.has(label) || this.#unlisted.has(label);
  }

  hasFailed(label: string): boolean {
    return this.#unlisted.get(label)?.failure !== undefined;
  }

  unlisted(): CommandResults["tools"]["servers"] {
    return [...this.#unlisted].map(([name, { failure }]) => ({
      name,
      transport: "tunnel",
      source: this.core.home.gateways,
      gateway: true,
      state: failure ? "failed" : "connecting",
      reason: failure,
      tools: [],
      dropped: [],
      prompts: [],
    }));
  }

  /** Starts one again that failed to. Its listing tells how that goes. */
  retry(label: string): void {
    const launch = this.#unlisted.get(label);
    if (launch?.failure) this.start(label, launch.command, launch.env).catch(() => {});
  }

  /** Resolves once it serves. If it does not, nothing is left running. */
  async start(label: string, command: string[], env: Record<string, string>): Promise<void> {
    const child = this.#spawn(label, command, env);
    let said: string[] = [];
    const hear = (line: string): void => {
      said = [...said, line.replace(TIME_OR_NAME, "")].slice(-LINES_KEPT);
      this.core.diagnose(`gateway ${label}: ${said.at(-1)}`);
    };
    child.on("error", (error) => hear(error.message));
    if (child.stderr) readLines(child.stderr, LINE_BYTES, hear, () => {});
    const ended = new Promise<void>((resolve) => child.once("close", () => resolve())).then(() => {
      this.#running.delete(label);
    });
    this.#running.set(label, { child, ended });
    const launch: Launch = { command, env };
    this.#unlisted.set(label, launch);
    this.#changed();

    const url = await this.#listedAt(label);
    // One that cannot open a tunnel lists its local address.
    if (!url?.startsWith("https:")) {
      const hint = url ? NO_TUNNEL : said.join(" ") || "Run `mnemo gateway` on the host to watch it start.";
      child.kill();
      await ended;
      launch.failure = hint;
      this.#changed();
      throw new MnemoError(`The gateway ${label} did not start.`, { code: "gateway_failed", hint });
    }
    this.#unlisted.delete(label);
    this.#changed();
    void ended.then(
      () =>
        child.killed || this.core.warnings.raise(`The gateway ${label} has stopped. Add it again to use it.`),
    );
  }

  async stop(label: string): Promise<void> {
    const gateway = this.#running.get(label);
    if (this.#unlisted.delete(label)) this.#changed();
    gateway?.child.kill();
    await gateway?.ended;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running.keys()].map((label) => this.stop(label)));
  }

  #changed(): void {
    this.core.frontends.send({ type: "tools_changed" });
  }

  async #listedAt(label: string): Promise<string | undefined> {
    const deadline = performance.now() + TIMEOUT_MS;
    while (this.#running.has(label) && performance.now() < deadline) {
      const entry = readGateways(this.core.home).servers.find((each) => each.label === label);
      if (entry) return entry.url;
      await sleep(LOOK_MS);
    }
    return undefined;
  }

  #spawn(label: string, command: string[], env: Record<string, string>): ChildProcess {
    const { about, home } = this.core;
    const [program, ...words] = about.program;
    // Values go by the environment, as any user of the host can read a command line.
    const flags = Object.keys(env).map((name) => `--env=${name}`);
    return spawn(program, [...words, "gateway", label, ...flags, "--", ...command], {
      cwd: homedir(),
      env: {
        ...home.env,
        ...env,
        MNEMO_SERVICE: "",
        MNEMO_HOME: home.dir,
        MNEMO_GATEWAY_JSON: home.gateways,
      },
      // The gateway stops when this channel closes.
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
  }
}
