import { openHome } from "@mnemo/home";
import { serveHub, servePresence } from "@mnemo/ops/internal/light";
import { tell, warn } from "@mnemo/terminal/output";
import { version } from "../version.js";

function untilSignalled() {
  if (process.stdin.isTTY) tell("This is an MCP server, for another program to start. Ctrl+C ends it.");
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopping.abort());
  return { version, signal: stopping.signal, log: warn };
}

export const hub = (mode: "ask" | "auto"): Promise<void> =>
  serveHub(openHome(), { mode, ...untilSignalled() });

export const presence = (): Promise<void> => servePresence(openHome(), untilSignalled());
