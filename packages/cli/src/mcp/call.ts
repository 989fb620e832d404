import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { decodeText, LiveSettings, MnemoError, parseJson } from "@mnemo/home";
import { AuditLog, createToolbox, type McpServers, Permissions, saveFile, type Tool } from "@mnemo/tools";
import * as z from "zod";
import { terminalUser } from "../asking/user.js";
import { print, tell } from "../terminal/output.js";
import { withServers } from "./connect.js";
import { usableServer } from "./find.js";

/** Longer than a server has to start, so that one that hangs is reported as failed. */
const WAIT_MS = 90_000;

export async function call(
  server: string,
  name: string,
  json: string,
  { save }: { save?: string },
  misuse: (problem: string) => never,
): Promise<void> {
  const text = json === "-" ? decodeText(await buffer(process.stdin), "The input") : json;
  let args: unknown;
  try {
    args = parseJson(text, z.record(z.string(), z.unknown(), "expected an object"), "the arguments");
  } catch (error) {
    misuse(`${error instanceof Error ? error.message : error} Write them as '{"name": "value"}'.`);
  }
  const user = terminalUser();
  const { home, config } = await usableServer(server, user);
  const live = new LiveSettings(home);
  const redactor = () => live.redactor;
  const audit = new AuditLog(home, { redactor, onWarning: tell });
  // Typing the call is the user's yes. Deny rules, hooks and plan mode still hold.
  const mode = live.current.permissions.mode === "plan" ? "plan" : "auto";
  const permissions = new Permissions({
    home,
    settings: () => live.current,
    audit,
    redactor,
    overrides: { mode },
  });

  await withServers({ home, live, configs: [config], waitMs: WAIT_MS }, async (servers) => {
    const tool = findTool(servers, server, name);
    const toolbox = createToolbox([tool], {
      permissions,
      origin: "command",
      user,
      redactor,
      resultBytes: Infinity,
      progress: ({ progress, total, message = "" }) =>
        tell(
          redactor()
            .redact(`Progress: ${progress}${total ? ` of ${total}` : ""} ${message}`)
            .trim(),
        ),
    });
    const interrupted = new AbortController();
    process.once("SIGINT", () => interrupted.abort());
    const result = await toolbox.call(tool.name, JSON.stringify(args), interrupted.signal);
    audit.close();
    if (result.isError) {
      tell(interrupted.signal.aborted ? "The call was cancelled." : result.text);
      process.exitCode = interrupted.signal.aborted ? 130 : 1;
    } else print(result.text);
    const files = [...(result.images ?? []), ...(result.files ?? [])];
    if (save !== undefined) for (const file of files) tell(`Saved ${saveFile(resolve(save), file)}`);
    else if (files.length > 0) tell("The result has files, which --save FOLDER would keep.");
  });
}

/** By the server's name for it, or by the model's. */
function findTool(servers: McpServers, server: string, name: string): Tool {
  const [status] = servers.status();
  if (status?.state !== "ready") {
    throw new MnemoError(`The server ${server} is not connected. ${status?.reason ?? ""}`.trim(), {
      code: "mcp_unavailable",
      hint: status?.stderr ? `Its last output:\n${status.stderr}` : `It is set up in ${status?.source}.`,
    });
  }
  const tools = servers.tools().filter((tool) => tool.server === server);
  const short = (tool: Tool): string => tool.name.replace(/^.+?__/, "");
  const found = tools.find((tool) => tool.name === name || short(tool) === name.replace(/[^\w-]/gu, "_"));
  if (found) return found;
  const dropped = status.dropped.find((tool) => tool.name === name);
  throw new MnemoError(`The server ${server} offers no tool ${name}.`, {
    code: "no_tool",
    hint: dropped?.reason ?? `Its tools are: ${tools.map(short).join(", ") || "none"}.`,
  });
}
