import { RemoteSignIns, ServerFiles, typedEntry } from "@mnemo/mcp-client/internal";
import { defineFeature } from "../../core/feature/feature.js";
import { frontendTools } from "../frontend-tools/feature.js";
import { voice } from "../voice/feature.js";
import { addTypedGateway } from "./add-gateway.js";
import { ChildGateways } from "./child-gateways.js";
import { checkGateway, fillPrompt, listTools, manageServer } from "./commands.js";
import { ServerManager } from "./servers.js";

/** Servers start after the first frontend has been welcomed, or with its first message if that is sooner. */
const START_DELAY_MS = 100;

/** The tools, prompts and resources of MCP servers and gateways, and the commands that manage them. */
export const mcp = defineFeature({
  stores: [
    { name: "mcp.json", forget: "report", backup: "redact" },
    { name: "mcp-projects.json", forget: "report" },
    { name: "mcp-auth/", forget: "skip", backup: "secret" },
  ],
  uses: ["about", "approvals", "diagnose", "frontends", "home", "models", "registry", "settings", "warnings"],
  needs: [frontendTools, voice],
  start(given) {
    const { home } = given;
    const servers = new ServerManager(given);
    const childGateways = new ChildGateways(given);
    const signIns = new RemoteSignIns(home, (server) => {
      // The servers are read only a moment after the hearth starts, or after their file changes.
      servers.refresh();
      servers.reconnect(server);
    });
    const parts = { ...given, servers, childGateways };
    return {
      commands: {
        tools: () => listTools(parts),
        mcp: (command, from) => manageServer(parts, from, command),
        resources: ({ prefix }) => ({ matches: servers.pool.completeMention(prefix) }),
        prompt: (command) => fillPrompt(parts, command),
        async mcp_add(command) {
          await new ServerFiles(home).add(command.server.trim(), typedEntry(command));
          servers.refresh();
        },
        gateway_add: (command) => addTypedGateway(parts, command).then(() => servers.refresh()),
        gateway_check: ({ server }) => checkGateway(parts, server),
        mcp_sign_in: async ({ server }) => ({ url: await signIns.begin(server) }),
        mcp_sign_in_end: async (command) => ({ signed_in: await signIns.end(command.server, command) }),
      },
      prepareTools: (origin) => servers.prepare(origin === "voice"),
      tools: ({ host }) => servers.tools(host),
      context: ({ question, permissions, signal }) => ({
        request: { listServers: () => servers.listing() },
        async lastNotes() {
          const { texts, images } = await servers.pool.readMentions(
            question.text,
            signal,
            permissions.forbidding(),
          );
          return { notes: texts, images };
        },
      }),
      onJoin({ answers }) {
        // A server may have been waiting for somebody to approve it.
        if (answers) setImmediate(() => servers.refresh());
      },
      onListening: () => setTimeout(() => servers.refresh(), START_DELAY_MS).unref(),
      async close() {
        signIns.close();
        await Promise.all([childGateways.close(), servers.close()]);
      },
    };
  },
});
