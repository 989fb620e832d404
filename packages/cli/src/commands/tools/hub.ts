import type { Command } from "commander";
import type { GatewayFlags } from "../../gateway/flags.js";
import { addServingFlags } from "./gateway.js";

const EXAMPLES = `
Examples:
  mnemo mcp serve                      on stdio, for an editor to start
  mnemo mcp serve --http               through a tunnel, for the model
  mnemo mcp serve --http --no-tunnel   on this machine only`;

export function addHub(mcp: Command): void {
  const serve = mcp
    .command("serve")
    .description("offer every server through one fixed set of tools")
    .option("--http", "serve through a gateway, and not on stdio")
    .option("--label <name>", "the gateway's name", "hub");
  addServingFlags(serve)
    .addHelpText("after", EXAMPLES)
    .action(async (flags: GatewayFlags & { http?: boolean; label: string }) => {
      if (flags.http)
        return (await import("../../gateway/serve.js")).serve(flags.label, ["mnemo", "mcp", "serve"], flags);
      const stray = serve.options.find(
        (option) =>
          option.long !== "--permission-mode" && serve.getOptionValueSource(option.attributeName()) === "cli",
      );
      if (stray) serve.error(`error: ${stray.long} needs --http`);
      await (await import("../../mcp/serve.js")).hub(flags.permissionMode ?? "auto");
    });
}
