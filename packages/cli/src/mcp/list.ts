import { type Home, LiveSettings, openHome, runningHearth, toMnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { findTarget } from "../hearth/target.js";
import { print, printJson, tell } from "../terminal/output.js";
import { counted } from "../terminal/words.js";
import { withServers } from "./connect.js";
import { serverFiles } from "./find.js";

type Status = CommandResults["tools"]["servers"][number];

const WAIT_MS = 15_000;

/** A running hearth knows the health of its own servers. Any others are started just to be asked. */
export async function list(only: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const home = openHome();
  const isShown = ({ name }: { name: string }): boolean => only === undefined || name === only;
  const files = serverFiles(home);
  const { servers, problems } = files.load();
  const known = (await askHearth(home)).filter(isShown);
  if (only !== undefined && known.length === 0) files.find(only);
  const configs = servers
    .filter(isShown)
    .filter(({ name, source }) => !known.some((other) => other.name === name && other.source === source));
  const probed = await withServers({ home, live: new LiveSettings(home), configs, waitMs: WAIT_MS }, (pool) =>
    pool.status(),
  );
  const all = [...known, ...probed];

  if (json) printJson(all);
  else show(all, only !== undefined);
  if (only !== undefined) return;
  for (const { message, hint } of problems) tell(`${message}\n${hint}`);
  if (!json && all.length + problems.length === 0) {
    tell("There is no MCP server. Add one with `mnemo mcp add`, or bring yours with `mnemo mcp import`.");
  }
}

async function askHearth(home: Home): Promise<Status[]> {
  if (runningHearth(home)?.port === undefined) return [];
  try {
    const target = (await findTarget(home)).own();
    return (await target.command({ name: "tools" })).servers;
  } catch (error) {
    tell(`The hearth did not report its servers: ${toMnemoError(error).message}`);
    return [];
  }
}

function show(servers: Status[], inFull: boolean): void {
  const rows = servers.map(({ name, state, tools, transport, source }) => {
    const count = counted(tools.length, "tool");
    return [name, state === "ready" ? `ready, ${count}` : state.replace("_", " "), transport, source];
  });
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const [index, server] of servers.entries()) {
    print(
      (rows[index] ?? [])
        .map((cell, column) => cell.padEnd(width(column)))
        .join("  ")
        .trimEnd(),
    );
    for (const line of details(server, inFull)) print(line.replace(/^/gm, "  "));
  }
}

function details(
  { name, state, reason, stderr, dropped, tools, prompts }: Status,
  inFull: boolean,
): string[] {
  const summary = (item: Status["tools"][number]): string =>
    `${item.name}  ${item.description.trim().split("\n")[0]?.slice(0, 100)}`.trimEnd();
  const lines = [
    reason,
    state === "connecting" &&
      "It has not answered yet. A first start, as with npx, can take a minute: ask again.",
    state === "unapproved" && `Run \`mnemo mcp enable ${name}\` to see its command line and approve it.`,
    (inFull || state === "failed") && stderr?.replace(/^/gm, "| "),
    ...dropped.map((tool) => `Left out ${tool.name}: ${tool.reason}`),
    ...(inFull ? [...tools.map(summary), ...prompts.map((prompt) => `prompt ${summary(prompt)}`)] : []),
  ];
  return lines.flatMap((line) => line || []);
}
