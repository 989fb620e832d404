import { join } from "node:path";
import { locateHome, openHome } from "@mnemo/home";
import { ServerFiles } from "@mnemo/mcp-client";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { Workspaces } from "@mnemo/tools";

export async function add(path: string): Promise<void> {
  const home = openHome();
  const folder = await new Workspaces(home).add(path);
  print(`Tools may now work in ${folder}.`);
  const waiting = new ServerFiles(home)
    .load()
    .servers.filter(
      ({ source, enabled, unapproved }) => enabled && unapproved && source === join(folder, ".mcp.json"),
    );
  if (waiting.length === 0) return;
  tell(
    `Its .mcp.json names ${waiting.map(({ name }) => name).join(", ")}. You are asked before any of them starts.`,
  );
}

export async function remove(path: string): Promise<void> {
  print(`Tools no longer work in ${await new Workspaces(openHome()).remove(path)}.`);
}

export function list({ json }: { json?: boolean }): void {
  const workspaces = new Workspaces(locateHome()).list();
  if (json) printJson(workspaces);
  else if (workspaces.length === 0) tell("There is no workspace. Add one with `mnemo workspace add FOLDER`.");
  else for (const { folder, missing } of workspaces) print(missing ? `${folder} (missing)` : folder);
}
