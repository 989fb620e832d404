import { setTimeout as sleep } from "node:timers/promises";
import { ensureToken, type Home, toMnemoError } from "@mnemo/home";
import { type HostOptions, hostGateway } from "@mnemo/mcp-gateway";
import { AuditLog, gatewayPolicy } from "@mnemo/tools";
import type { Program } from "../hearth/launch.js";
import { openDaemonLog } from "../log.js";
import { hearthJudge } from "../serving/ask-hearth.js";
import { filedValues, settingsForServing } from "../serving/settings.js";
import { gatewayLimits } from "./limits.js";
import { isHub, sharingHome } from "./own-servers.js";

/** The start is recorded after this long, so that the first caller does not wait for it. */
const OBSERVE_DELAY_MS = 500;

export interface RunGatewayOptions
  extends Pick<
    HostOptions,
    "label" | "backend" | "route" | "signal" | "port" | "isolate" | "relayRoots" | "allow" | "deny"
  > {
  /** Whether a call needs the user's yes. By default it does, unless the route is local. */
  mode?: "ask" | "auto";
  /** mnemo's own, for a backend that is `mnemo mcp serve` or `mnemo presence`. */
  version: string;
  program?: Program;
  /** Gets what the server prints, which may quote a call and so is never logged. */
  onOutput?(line: string): void;
}

/** Runs a gateway under the home's token, rules, hooks, limits and logs, until `signal` aborts. */
export async function runGateway(home: Home, options: RunGatewayOptions): Promise<void> {
  const { mode: chosen, version, program = ["mnemo"], onOutput, ...serving } = options;
  const { label, backend, route, signal } = serving;
  const mode = chosen ?? (route.type === "local" ? "auto" : "ask");
  const live = settingsForServing(home);
  const settings = live.current;
  const token = await ensureToken(home, "MCP_AUTH_TOKEN");
  live.conceal([token, ...filedValues(backend, home)]);
  const redactor = () => live.redactor;
  const log = openDaemonLog({
    source: `gateway ${label}`,
    path: settings.variables.MCP_LOG_PATH,
    variable: "MCP_LOG_PATH",
    redact: (line) => live.redactor.redact(line),
  });
  const audit = new AuditLog(home, { redactor, onWarning: log });
  const context = { home, live, audit, hearth: hearthJudge(home), log };
  const hub = isHub(backend) && (await import("../hub/gateway.js")).hubGateway(context, mode, version);
  let observed: Promise<void> | undefined;
  const observe = async (): Promise<void> => {
    await sleep(OBSERVE_DELAY_MS, undefined, { signal }).catch(() => {});
    await (await import("./observe.js")).observeStart(home, label);
  };
  try {
    await hostGateway(home, {
      ...serving,
      token,
      port: serving.port ?? settings.gateway.port,
      backend: sharingHome(backend, home, live.redactor, program),
      limits: gatewayLimits(settings),
      redactor,
      log,
      onOutput: onOutput ?? noticeOnce(log),
      onServing() {
        observed = observe().catch((error) =>
          log(`The start was not recorded. ${toMnemoError(error).message}`),
        );
      },
      ...gatewayPolicy(context, label, mode),
      ...hub,
    });
  } finally {
    audit.close();
    await observed;
  }
  log("Stopped.");
}

/** Stands in for `onOutput`, and logs once that the server's output is left out. */
function noticeOnce(log: (line: string) => void): () => void {
  let told = false;
  return () => {
    if (!told)
      log(
        "What the server prints is left out, as it may quote a call. Run the gateway in a terminal to see it.",
      );
    told = true;
  };
}
