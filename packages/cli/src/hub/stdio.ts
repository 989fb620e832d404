import { LiveSettings, openHome } from "@mnemo/home";
import { AuditLog } from "@mnemo/tools";
import { hubServer, hubTransport, openHub } from "@mnemo/tools/hub";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { hearthJudge } from "../gateway/judge.js";
import { tell } from "../terminal/output.js";
import { version } from "../version.js";
import { frontendTools } from "./frontends.js";

/** Every result is searched for secrets, and looking at their files each time would slow every call. */
const RECHECK_MS = 100;

/** Serves the hub on stdio, in either era of MCP, until the input ends or a signal comes. */
export async function serveHub(mode: "ask" | "auto"): Promise<void> {
  const home = openHome();
  const live = new LiveSettings(home, { recheckMs: RECHECK_MS });
  const log = (line: string): void => tell(`mnemo: ${live.redactor.redact(line)}`);
  const audit = new AuditLog(home, { redactor: () => live.redactor, onWarning: log });
  const remote = frontendTools(home, mode === "ask");
  const hub = openHub({ home, live, audit, hearth: hearthJudge(home), remote, log }, mode);
  if (process.stdin.isTTY) tell("This is an MCP server, for another program to start. Ctrl+C ends it.");
  const ended = new Promise((resolve) => {
    process.stdin.once("end", resolve).once("close", resolve);
    process.once("SIGINT", resolve).once("SIGTERM", resolve);
  });
  const limit = live.lastGood.limits.line_bytes;
  const onOverflow = () =>
    log(`A request is past the limit of ${limit} bytes. Raise line_bytes under [limits].`);
  const pipes = { input: process.stdin, output: process.stdout, limit, onOverflow };
  const transport = hubTransport(hub, pipes);
  const serving = serveStdio(() => hubServer(hub, version), { transport });
  await ended;
  await serving.close();
  await hub.close();
  audit.close();
}
