import type { GatewayEntry } from "@mnemo/home";
import type { AgentEvent, ModelTarget, ServerListing } from "../types.js";
import { isHosted } from "./hosting.js";

type Notice = Extract<AgentEvent, { type: "notice" }>;

export type ServerFault = "unreachable" | "too_many_tools";

const FIRST_COOLDOWN_MS = 60_000;
const LONGEST_COOLDOWN_MS = 15 * 60_000;

interface Cooldown {
  fault: ServerFault;
  lengthMs: number;
  until: number;
  /** The listing's revision when the cooldown began. */
  revision: string | undefined;
  /** The cooldown has passed, so the server is offered again until it fails or works. */
  over: boolean;
}

/** A server that comes back under another URL or token is a new one. */
const keyOf = ({ label, url, headers }: GatewayEntry): string => JSON.stringify([label, url, headers]);

const notice = (code: string, message: string): Notice => ({ type: "notice", code, message });

/** Decides which MCP servers a provider is told of, and remembers what has failed and what the user knows. */
export class HostedServerHealth {
  readonly #target: ModelTarget;
  readonly #cooldowns = new Map<string, Cooldown>();
  #reported = new Set<string>();
  #revision: string | undefined;

  constructor(target: ModelTarget) {
    this.#target = target;
  }

  /** The servers for one request, and a notice for each problem that the last listing did not have. */
  choose(listing: ServerListing, first: boolean): { servers: GatewayEntry[]; notices: Notice[] } {
    this.#revision = listing.revision;
    const notices = listing.problems.map(({ code, message, hint }) => notice(code, `${message} ${hint}`));
    const usable = listing.servers
      .filter((server) => isHosted(this.#target, server))
      .map((server) => ({ ...server, url: new URL(server.url).href }));
    // Only a new reply ends a cooldown, so that no reply meets the same failure twice.
    if (first) this.#review(usable);

    const known = this.#reported;
    this.#reported = new Set(notices.map(({ message }) => message));
    return {
      servers: usable.filter((server) => this.#cooldowns.get(keyOf(server))?.over ?? true),
      notices: notices.filter(({ message }) => !known.has(message)),
    };
  }

  /** Leaves a server out for a while. There is no notice if it has not worked since the last. */
  suspend(server: GatewayEntry, fault: ServerFault): Notice[] {
    const last = this.#cooldowns.get(keyOf(server));
    if (last && !last.over) return [];
    const doubled = Math.min(last ? last.lengthMs * 2 : FIRST_COOLDOWN_MS, LONGEST_COOLDOWN_MS);
    const lengthMs = fault === "too_many_tools" ? LONGEST_COOLDOWN_MS : doubled;
    const until = Date.now() + lengthMs;
    this.#cooldowns.set(keyOf(server), { fault, lengthMs, until, revision: this.#revision, over: false });
    if (last?.fault === fault) return [];
    const { provider } = this.#target;
    const message =
      fault === "unreachable"
        ? `${provider} cannot use the gateway "${server.label}", so it answers without those tools for now. Check that the gateway and its tunnel are running.`
        : `The gateway "${server.label}" has more tools than ${provider} has room for, so it answers without them. Hide some with --allow or --deny.`;
    return [notice(`gateway_${fault}`, message)];
  }

  /** The provider has answered a request that named these. */
  accept(servers: readonly GatewayEntry[]): void {
    for (const key of servers.map(keyOf)) if (this.#cooldowns.get(key)?.over) this.#cooldowns.delete(key);
  }

  #review(listed: readonly GatewayEntry[]): void {
    const keys = new Set(listed.map(keyOf));
    for (const [key, cooldown] of this.#cooldowns) {
      if (!keys.has(key)) this.#cooldowns.delete(key);
      cooldown.over ||= Date.now() >= cooldown.until || cooldown.revision !== this.#revision;
    }
  }
}
