import { setTimeout as sleep } from "node:timers/promises";
import { checkLabel, ensureToken, LiveSettings, openHome, toMnemoError } from "@mnemo/home";
import { hostGateway } from "@mnemo/mcp-gateway";
import { openDaemonLog } from "@mnemo/ops";
import { AuditLog, gatewayPolicy } from "@mnemo/tools";
import type { GatewayFlags } from "../commands/tools/gateway.js";
import { chooseBackend, filedValues, type Misuse } from "./backend.js";
import { hearthJudge } from "./judge.js";
import { gatewayLimits } from "./limits.js";
import { isHub, sharingHome } from "./presence.js";
import { chooseRoute } from "./route.js";
import { serverOutput } from "./server-output.js";
import { noteCall } from "./thrift.js";

/** Every result is searched for secrets, and looking at their files each time would slow every call. */
const RECHECK_MS = 100;
/** The start is recorded after this long, so that the first caller does not wait for it. */
const OBSERVE_DELAY_MS = 500;

/** Runs a gateway in this process until a signal stops it. */
export async function serve(
  label: string,
  command: string[],
  flags: GatewayFlags,
  misuse: Misuse,
): Promise<void> {
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stopping.abort());
  try {
    checkLabel(label);
  } catch (error) {
    misuse(`bad label. ${toMnemoError(error).hint}`);
  }

  const home = openHome();
  const live = new LiveSettings(home, { recheckMs: RECHECK_MS });
  const settings = live.current;
  const backend = chooseBackend(command, flags, settings, misuse);
  const route = chooseRoute(flags, settings, misuse);
  const mode = flags.permissionMode ?? (route.type === "local" ? "auto" : "ask");
  const port = flags.port ?? settings.gateway.port;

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
  const around = { home, live, audit, hearth: hearthJudge(home), log };
  const hub = isHub(command, flags) && (await import("../hub/gateway.js")).hubGateway(around, mode);
  const policy = { ...gatewayPolicy(around, label, mode), ...hub };
  let observed: Promise<void> | undefined;
  const observe = async (): Promise<void> => {
    await sleep(OBSERVE_DELAY_MS, undefined, { signal: stopping.signal }).catch(() => {});
    await (await import("./observe.js")).observeStart(home, label);
  };
  try {
    await hostGateway(home, {
      label,
      route,
      signal: stopping.signal,
      token,
      port,
      backend: sharingHome(backend, home, live.redactor),
      isolate: flags.isolate,
      relayRoots: flags.relayRoots,
      allow: flags.allow,
      deny: flags.deny,
      limits: gatewayLimits(settings),
      redactor,
      log,
      onOutput: serverOutput(log),
      onServing() {
        observed = observe().catch((error) =>
          log(`The start was not recorded. ${toMnemoError(error).message}`),
        );
      },
      ...policy,
      waived() {
        noteCall();
        return policy.waived?.() ?? false;
      },
    });
  } finally {
    audit.close();
    await observed;
  }
  log("Stopped.");
  // A server that has yet to answer would keep the process. Its tether ends it.
  process.exit();
}
