import { openHome } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { surveyServers } from "@mnemo/ops/internal/light";
import { columns, counted, print, printJson, tell } from "@mnemo/terminal/output";
import { serverFiles } from "./find.js";

type Status = CommandResults["tools"]["servers"][number];

export async function list(only: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const home = openHome();
  const all = await surveyServers(home, { cwd: process.cwd(), only, onWarning: tell });
  if (json) printJson(all);
  else show(all, only !== undefined);
  if (only !== undefined) return;
  const { problems } = serverFiles(home).load();
  for (const { message, hint } of problems) tell(`${message}\n${hint}`);
  if (!json && all.length + problems.length === 0) {
    tell("There is no MCP server. Add one with `mnemo mcp add`, or bring yours with `mnemo mcp import`.");
  }
}

function show(servers: Status[], inFull: boolean): void {
  const rows = servers.map(({ name, state, tools, transport, source }) => {
    const count = counted(tools.length, "tool");
    return [name, state === "ready" ? `ready, ${count}` : state.replace("_", " "), transport, source];
  });
  const lines = columns(rows);
  for (const [index, server] of servers.entries()) {
    print(lines[index] ?? "");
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
