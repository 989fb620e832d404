import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, count } from "../../flags/values.js";
import type { AddFlags, Pairs } from "../../mcp/manage.js";
import { addHub } from "./hub.js";

const EXAMPLES = `
Examples:
  mnemo mcp add files -- npx -y @modelcontextprotocol/server-filesystem ~/notes
  mnemo mcp add wiki https://wiki.example/mcp --header 'Authorization: Bearer $WIKI_TOKEN'`;

const manage = () => import("../../mcp/manage.js");

export function addMcp(program: Command): void {
  const mcp = program.command("mcp").description("add, list and call MCP servers");
  declareAdd(mcp);
  const onServer = (name: string, description: string): Command =>
    mcp.command(name).description(description).argument("<server>", "the server's name");

  onServer("remove", "remove a server from its file").action(async (server: string) =>
    (await manage()).remove(server),
  );
  mcp
    .command("list")
    .description("show each server's health and tools")
    .argument("[server]", "only this one, with its tools and prompts")
    .option("--json", "print one line: an array of {name, transport, source, state, reason, tools, prompts}")
    .action(async (server: string | undefined, flags) =>
      (await import("../../mcp/list.js")).list(server, flags),
    );
  onServer("enable", "switch a server on, and approve it if it is a project's").action(
    async (server: string) => (await manage()).enable(server),
  );
  onServer("disable", "switch a server off").action(async (server: string) =>
    (await manage()).disable(server),
  );
  onServer("auth", "sign in to a remote server")
    .option("--no-browser", "only print the address to visit")
    .option("--logout", "forget the sign-in")
    .action(async (server: string, flags) => {
      const { home, config } = await (await import("../../mcp/find.js")).usableServer(server);
      await (await import("../../mcp/auth.js")).auth(home, config, flags);
    });
  mcp
    .command("import")
    .description("copy servers from Claude, Cursor, VS Code, Gemini, Qwen, Codex or mcp.conf")
    .argument("[file]", "their file, or - for standard input (default: those in your user folder)")
    .action(async (file: string | undefined) => (await import("../../mcp/import.js")).importFrom(file));
  onServer("call", "call one tool, with or without a hearth")
    .argument("<tool>", "the tool's name")
    .argument("[json]", "its arguments, or - for standard input", "{}")
    .option("--save <folder>", "write the result's images, audio and other files there")
    .action(async (server: string, tool: string, json: string, flags) =>
      (await import("../../mcp/call.js")).call(server, tool, json, flags),
    );
  addHub(mcp);
}

function declareAdd(mcp: Command): void {
  mcp
    .command("add")
    .description("add a server")
    .usage("<name> [options] (<url> | -- <command> [arg...])")
    .argument("<name>", "the name that its tools begin with")
    .argument("[target...]", "its URL, or its command after --")
    .addOption(new Option("--url <url>").hideHelp())
    .addOption(
      new Option("-t, --transport <kind>", "how to reach it").choices(["stdio", "http", "sse", "ws", "cmd"]),
    )
    .option("-e, --env <name[=value]>", "give the command a variable (repeatable)", collectVariable)
    .option("-H, --header <name: value>", "send the URL a header (repeatable)", collectHeader)
    .option("--cwd <folder>", "where the command runs")
    .option("--timeout <ms>", "how long one call may take", count)
    .option("--include <tools>", "offer only these tools (repeatable)", collect)
    .option("--exclude <tools>", "never offer these tools (repeatable)", collect)
    .addOption(new Option("--trust", "believe it when it says that a tool only reads").conflicts("project"))
    .option("--sandbox", "run the command under bubblewrap, with mnemo's home hidden")
    .option("--project", "write to .mcp.json in this folder")
    .showHelpAfterError("(a command goes after --; add --help for usage)")
    .addHelpText("after", EXAMPLES)
    .action(async (name: string, target: string[], flags: AddFlags) =>
      (await manage()).add(name, target, flags),
    );
}

function collectVariable(text: string, earlier: Pairs = {}): Pairs {
  const [, name, value] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected NAME=value, or NAME to pass yours on.");
  return { ...earlier, [name]: value ?? `\${${name}}` };
}

function collectHeader(text: string, earlier: Pairs = {}): Pairs {
  const [, name, value = ""] = /^([\w-]+)\s*[:=]\s*(.*)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected 'Name: value'.");
  return { ...earlier, [name]: value };
}
