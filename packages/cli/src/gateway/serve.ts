import { checkLabel, loadSettings, openHome, toMnemoError, watchHome } from "@mnemo/home/internal";
import { runGateway } from "@mnemo/ops/internal/light";
import { fail, tell } from "@mnemo/terminal/output";
import { misuse } from "../flags/misuse.js";
import { program, version } from "../version.js";
import { chooseBackend } from "./backend.js";
import type { GatewayFlags } from "./flags.js";
import { chooseRoute } from "./route.js";

/** Runs a gateway in this process until a signal stops it. */
export async function serve(label: string, command: string[], flags: GatewayFlags): Promise<void> {
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stopping.abort());
  // A hearth that starts a gateway holds a channel to it, which closes however the hearth ends.
  process.on("disconnect", () => stopping.abort()).channel?.unref();
  if (process.connected === false) return;
  try {
    checkLabel(label);
  } catch (error) {
    misuse(`bad label. ${toMnemoError(error).hint}`);
  }

  const home = openHome();
  const { lost } = watchHome(home);
  lost.addEventListener("abort", () => stopping.abort());
  const settings = loadSettings(home);
  const { port, isolate, relayRoots, allow, deny, permissionMode: mode } = flags;
  await runGateway(home, {
    label,
    backend: chooseBackend(command, flags, settings),
    route: chooseRoute(flags, settings),
    signal: stopping.signal,
    port,
    isolate,
    relayRoots,
    allow,
    deny,
    mode,
    version,
    program,
    onOutput: process.stderr.isTTY ? tell : undefined,
  });
  // A server that has yet to answer would keep the process. Its tether ends it.
  if (lost.aborted) fail(lost.reason);
  process.exit();
}
