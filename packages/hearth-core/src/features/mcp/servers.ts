import { isHosted, type ModelTarget, type ServerListing } from "@mnemo/agent/internal";
import { type GatewayEntry, type MnemoError, serverSecrets } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import {
  FileWatch,
  listGateways,
  McpServers,
  type ServerConfig,
  ServerFiles,
  withoutAddress,
} from "@mnemo/mcp-client/internal";
import type { Tool } from "@mnemo/tools";
import type { Uses } from "../../core/feature/core.js";
import type { Modes } from "../voice/modes.js";
import { sample } from "./sampling.js";

/** How long replies wait, in all, for a server that is on its first try. */
const START_TIMEOUT_MS = 5000;

type ServerParts = Uses<"approvals" | "frontends" | "home" | "models" | "settings" | "warnings"> & {
  modes: Modes;
};

/** Keeps the pool of MCP servers in step with the files that name them, `gateway.json` among them. */
export class ServerManager {
  readonly pool: McpServers;
  /** What was wrong with the files at the last `refresh`. */
  problems: readonly MnemoError[] = [];
  readonly #parts: ServerParts;
  readonly #files: ServerFiles;
  readonly #watch = new FileWatch(() => this.refresh());
  readonly #closing = new AbortController();
  /** By name, the configuration that the user has been asked about. */
  readonly #asked = new Map<string, string>();
  #configured: readonly ServerConfig[] = [];
  #gateways: readonly GatewayEntry[] = [];
  #forVoice = false;

  constructor(parts: ServerParts) {
    this.#parts = parts;
    this.#files = new ServerFiles(parts.home);
    this.pool = new McpServers({
      home: parts.home,
      redactor: () => parts.settings.redactor,
      onChange: () => parts.frontends.send({ type: "tools_changed" }),
      sample: (request, signal) => sample(parts, request, signal),
    });
  }

  /** Reads the files, and starts and stops servers to match. It neither waits nor throws. */
  refresh(): void {
    if (this.#closing.signal.aborted) return;
    const { home } = this.#parts;
    try {
      this.#watch.follow([...this.#files.paths(), home.gateways, home.secrets]);
      const { servers, problems } = this.#files.load();
      // An approved project's server, or an envFile, may bring secrets that no file of the home holds.
      if (servers !== this.#configured) {
        this.#parts.settings.conceal(serverSecrets(servers.filter(({ unapproved }) => !unapproved)));
      }
      this.#configured = servers;
      const listing = this.listing();
      this.#gateways = listing.servers;
      this.problems = [...problems, ...listing.problems];
      for (const problem of problems) this.#parts.warnings.report(problem);
      this.pool.sync([
        ...servers,
        ...this.#gateways.map((entry) => this.#files.ofGateway(entry, this.#isLocal(entry))),
      ]);
      for (const server of servers) if (server.enabled && server.unapproved) void this.#propose(server);
    } catch (error) {
      this.#parts.warnings.report(error);
    }
  }

  /** To be awaited before tools are offered. The voice model can reach no gateway by itself. */
  async prepare(voice = false): Promise<void> {
    this.#forVoice = voice || this.#parts.modes.mode === "voice";
    this.refresh();
    await this.pool.settled(START_TIMEOUT_MS);
  }

  listing(): ServerListing {
    return listGateways(this.#parts.home, this.#configured);
  }

  /** Leaves out those that `host` calls by itself. */
  tools(host?: ModelTarget): readonly Tool[] {
    const tools = this.pool.tools();
    const hosted = this.#gateways.filter((entry) => host && isHosted(host, entry)).map(({ label }) => label);
    return tools.filter(({ server }) => server === undefined || !hosted.includes(server));
  }

  status(): CommandResults["tools"]["servers"] {
    return this.pool.status().map((status) => {
      const entry = this.#gateways.find(({ label }) => label === status.name);
      if (!entry) return status;
      const server = {
        ...status,
        gateway: true,
        reason: status.reason && withoutAddress(status.reason, entry),
      };
      if (server.state !== "disabled") return server;
      const target = this.#target();
      if (entry.hub && !(target && isHosted(target, entry)))
        return { ...server, reason: "It serves other clients. The hearth calls its servers directly." };
      return target ? { ...server, state: "hosted" } : { ...server, reason: "No model is connected." };
    });
  }

  isGateway(name: string): boolean {
    return this.#gateways.some(({ label }) => label === name);
  }

  /** Asks again about a server that awaits approval. */
  reconnect(name: string): void {
    this.pool.reconnect(name);
    this.#asked.delete(name);
    this.refresh();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#watch.follow([]);
    await this.pool.close();
  }

  /** Through its own hub the hearth would be offered each server twice, and ask twice about each call. */
  #isLocal(entry: GatewayEntry): boolean {
    if (entry.hub) return false;
    const target = this.#target();
    return this.#forVoice || (target !== undefined && !isHosted(target, entry));
  }

  #target(): ModelTarget | undefined {
    try {
      return this.#parts.models.current()?.target;
    } catch {
      // The next reply will say what is wrong.
      return undefined;
    }
  }

  /** Asks once for each command line, as soon as there is somebody to ask. */
  async #propose(server: ServerConfig): Promise<void> {
    const { approvals } = this.#parts;
    const key = JSON.stringify(server);
    if (!approvals.hasAudience || this.#asked.get(server.name) === key) return;
    this.#asked.set(server.name, key);
    try {
      if (await this.#files.approve(server, approvals, this.#closing.signal)) this.refresh();
      else if (!approvals.hasAudience) this.#asked.delete(server.name);
    } catch (error) {
      this.#parts.warnings.report(error);
    }
  }
}
