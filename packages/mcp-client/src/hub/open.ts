import { type Settings, serverSecrets } from "@mnemo/home/internal";
import { nobody, Permissions, type ServingContext, type Verdict } from "@mnemo/tools";
import { confirmWithHearth } from "@mnemo/tools/internal/light";
import type { Server } from "@modelcontextprotocol/server";
import { loadServers } from "../config/load.js";
import { Hub } from "./hub.js";
import type { HubOptions, RemoteTools } from "./options.js";
import { hubServer } from "./server.js";

/** Looking at the servers' files for every call would slow each. */
const RECHECK_MS = 100;

const NO_HEARTH =
  "Denied. This needs the user's approval, and no hearth could be reached to ask for it. " +
  "The user can open `mnemo`, or add an allow rule.";

export interface HubContext extends ServingContext {
  remote?: RemoteTools;
  log(line: string): void;
}

/** A running hub: every configured server's tools, resources and prompts, behind one fixed list of tools. */
export interface OpenHub {
  /** An MCP server for one connection. */
  server(version: string): Server;
  /** Resolves when every server that it started has gone. */
  close(): Promise<void>;
}

/**
 * Opens a hub on a home's servers. The user's rules and hooks apply in this process, and the hearth asks for approvals.
 *
 * @example
 * const hub = openHub({ home, live, audit, hearth, log: console.error }, "ask");
 * await hub.server("1.0.0").connect(new StdioServerTransport());
 */
export function openHub(context: HubContext, mode: "ask" | "auto"): OpenHub {
  const { home, live, audit, hearth, remote } = context;
  const redactor = () => live.redactor;
  const settings = (): Settings => {
    const { current } = live;
    permissions.setMode(current.permissions.mode === "plan" ? "plan" : mode);
    return current;
  };
  const permissions = new Permissions({ home, settings, audit, redactor });
  const judge: HubOptions["judge"] = async (call, { signal, wary }): Promise<Verdict> => {
    const alone = await permissions.judge(call, { origin: "gateway", user: nobody, signal }, { wary });
    if (alone.allowed && mode === "auto" && !wary) return alone;
    const { effect, subject, alias } = call.action;
    const question = {
      server: call.server ?? "mnemo",
      tool: call.tool,
      arguments: JSON.stringify(call.arguments),
      action: { effect, subject, alias },
    };
    return confirmWithHearth(alone, () => hearth.authorize(question, signal), NO_HEARTH);
  };
  const hub = new Hub({
    home,
    servers: watchServers(context),
    permissions,
    judge,
    redactor,
    remote,
    limits: live.lastGood.limits,
  });
  return {
    server: (version) => hubServer(hub, version),
    close: () => hub.close(),
  };
}

function watchServers({ home, live, log }: HubContext): HubOptions["servers"] {
  let loaded: ReturnType<typeof loadServers> | undefined;
  let checkedAt = 0;
  return () => {
    if (loaded && performance.now() - checkedAt < RECHECK_MS) return loaded.servers;
    checkedAt = performance.now();
    const latest = loadServers(home);
    if (latest !== loaded) {
      live.conceal(serverSecrets(latest.servers.filter(({ unapproved }) => !unapproved)));
      for (const { message, hint } of latest.problems) log(`${message} ${hint}`);
    }
    loaded = latest;
    return latest.servers;
  };
}
