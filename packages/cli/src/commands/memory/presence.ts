import type { Command } from "commander";

export function addPresence(program: Command): void {
  program
    .command("presence")
    .description("serve memory, observations and the tool cache as an MCP server on stdio")
    .addHelpText("after", "\nExample:\n  mnemo gateway cozy-presence -- mnemo presence")
    .action(async () => (await import("../../mcp/serve.js")).presence());
}
