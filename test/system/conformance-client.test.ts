import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { openHome } from "@mnemo/home";
import { signIn } from "@mnemo/mcp-client";
import { scratchHome } from "@mnemo/testkit";
import { nobody } from "@mnemo/tools";
import { expect, it, onTestFinished, vi } from "vitest";
import { McpConnection } from "../../packages/mcp-client/src/connection/connection.js";
import { scoreSide } from "../support/conformance.js";
import { serve } from "../support/gateway-command.js";

vi.setConfig({ testTimeout: 300_000 });

const RELAY = fileURLToPath(new URL("../support/conformance-relay.mjs", import.meta.url));

/** Where the right behaviour is to stop, and the reason that the user must be given. */
const REFUSALS = {
  "auth/scope-retry-limit": /needs more access/,
  "auth/resource-mismatch": /token that is meant for/,
  "auth/iss-supported-missing": /issuer/i,
  "auth/iss-wrong-issuer": /issuer/i,
  "auth/iss-unexpected": /issuer/i,
  "auth/iss-normalized": /issuer/i,
  "auth/metadata-issuer-mismatch": /issuer/i,
  // This server lists a tool and takes no calls.
  "json-schema-ref-no-deref": /Method not found/,
};

/** A user who accepts every question as it stands. */
const caller = {
  origin: "text",
  user: { ...nobody, ask: async () => ({ action: "accept", content: {} }) },
  progress() {},
};

/** Uses all that a server offers. It is not told which scenario this is. */
async function useEverything(connection, context, signal) {
  await connection.start();
  if (connection.fault) throw connection.fault;
  const { tools, prompts, resources } = connection.catalog;
  const calls =
    context.toolCalls ?? tools.map(({ name, inputSchema }) => ({ name, arguments: filled(inputSchema) }));
  await Promise.all(calls.map((call) => connection.callTool(call.name, call.arguments, signal, caller)));
  const request = (send) => connection.request(signal, caller, send);
  for (const { uri } of resources) await request((client, options) => client.readResource({ uri }, options));
  for (const { name } of prompts) await request((client, options) => client.getPrompt({ name }, options));
}

const filled = ({ properties = {} }) =>
  Object.fromEntries(
    Object.entries(properties).map(([key, { type }]) => [key, type === "number" ? 2 : "text"]),
  );

/** Signs in when told to, as a user would, and gives up after the second time. */
async function play(home, { url, context }) {
  const signal = AbortSignal.timeout(100_000);
  const oauth = {
    clientId: context.client_id,
    clientSecret: context.client_secret,
    clientMetadataUrl: "https://conformance-test.local/client-metadata.json",
  };
  const config = {
    name: "suite",
    source: "mcp.json",
    endpoint: { transport: "http", url, headers: {} },
    oauth,
  };
  for (let signIns = 0; ; signIns++) {
    const connection = new McpConnection(config, { home, timing: { firstRetryMs: 100_000 } });
    try {
      return await useEverything(connection, context, signal);
    } catch (error) {
      if (error.code !== "mcp_signed_out" || signIns === 2) throw error;
    } finally {
      await connection.close();
    }
    await signIn(home, config, { show: (page) => fetch(page), signal });
  }
}

it.each([
  { revision: "2025-11-25", passed: 18 },
  { revision: "2026-07-28", passed: 32 },
])("all $passed client scenarios of $revision pass", async ({ revision, passed }) => {
  const scratch = scratchHome();
  onTestFinished(() => scratch.remove());
  const home = openHome(scratch.env);
  const endings = {};
  const test = await serve(async (request, response) => {
    const order = await json(request);
    endings[order.scenario] = await play(home, order).then(
      () => "done",
      (error) => error.message,
    );
    response.end();
  });

  const scored = [];
  const flags = ["--command", `"${process.execPath}" "${RELAY}" ${test}`, "--timeout", "120000"];
  const score = await scoreSide("client", flags, revision, (scenario) => scored.push(scenario));
  expect.soft(score).toEqual({ passed, failed: {} });
  // The suite cannot tell a refusal from a crash, and does not see whether a call's result arrived.
  for (const scenario of scored) {
    expect.soft(endings[scenario], scenario).toMatch(REFUSALS[scenario] ?? /^done$/);
  }
});
