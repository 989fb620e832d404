import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, parsePort } from "../../flags/values.js";
import type { GatewayFlags } from "../../gateway/flags.js";

const EXAMPLES = `
Examples:
  mnemo gateway files -- npx -y @modelcontextprotocol/server-filesystem ~/notes
  mnemo gateway wiki --no-tunnel --upstream http://127.0.0.1:3000/mcp`;

export function addGateway(program: Command): Command {
  const gateway = program
    .command("gateway")
    .description("let the model call one MCP server's tools, through a tunnel")
    .usage("<label> [options] (--upstream <url> | -- <command> [arg...])")
    .argument("<label>", "the name that the model sees")
    .argument("[command...]", "the MCP server to run, after --")
    .option("--upstream <url>", "relay to a running Streamable HTTP server")
    .option("--header <name=variable>", "send the upstream a header from that variable (repeatable)", collect)
    .option("--env <name[=value]>", "give the command a variable (repeatable)", collect);
  addServingFlags(gateway)
    .option("--isolate", "run the command once for each MCP session")
    .option("--relay-roots", "let callers tell the server which folders to use")
    .addHelpText("after", EXAMPLES);

  gateway.action(async (label: string, command: string[], flags: GatewayFlags) => {
    checkDashes(gateway, command);
    await (await import("../../gateway/serve.js")).serve(label, command, flags);
  });
  return gateway;
}

export function addServingFlags(command: Command): Command {
  return command
    .option("--port <port>", "the loopback port to listen on (default: any free one)", parsePort)
    .option("--no-tunnel", "serve this machine only")
    .addOption(new Option("--hostname <name>", "use the named tunnel of TUNNEL_TOKEN").conflicts("tunnel"))
    .addOption(new Option("--public-url <url>", "use your own proxy, with no tunnel").conflicts("hostname"))
    .option("--allow <glob>", "offer only the tools that match (repeatable)", collectGlobs)
    .option("--deny <glob>", "hide and refuse the tools that match (repeatable)", collectGlobs)
    .addOption(
      new Option(
        "--permission-mode <mode>",
        "whether a call needs your yes (default: ask if public)",
      ).choices(["ask", "auto"]),
    );
}

/** Sees that the server's command is just what follows `--`. */
export function checkDashes(parser: Command, command: string[]): void {
  // Commander drops the dashes. Without them it would take a server's flags for ours, or its name for the label.
  const dashes = process.argv.indexOf("--", 2);
  if (command.length !== (dashes < 0 ? 0 : process.argv.length - dashes - 1)) {
    parser.error("error: give the label, then --, then the server's command");
  }
}

/** A tool's name has no comma, so a list in one flag would otherwise match nothing and deny nothing. */
function collectGlobs(value: string, earlier: string[] = []): string[] {
  const globs = value.split(",").map((glob) => glob.trim());
  if (globs.some((glob) => !/^[^\s{}]+$/.test(glob))) {
    throw new InvalidArgumentError("Expected tool names or globs such as 'write_*', with commas between.");
  }
  return [...earlier, ...globs];
}
