import { MnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { McpServers, ServerFiles } from "@mnemo/mcp-client";
import { withoutAddress } from "./gateways.js";
import type { McpParts } from "./parts.js";

const TIMEOUT_MS = 10_000;

/** The hearth keeps no connection to a gateway that the provider calls, so it knows nothing of one until asked. */
export async function checkGateway(
  { home, servers, settings }: McpParts,
  label: string,
): Promise<CommandResults["gateway_check"]> {
  const entry = servers.listing().servers.find((each) => each.label === label);
  if (!entry) {
    throw new MnemoError(`There is no gateway ${JSON.stringify(label)}.`, {
      code: "no_server",
      hint: "It may have stopped. Start it with `mnemo gateway`.",
    });
  }
  const pool = new McpServers({ home, redactor: () => settings.redactor, onChange() {} });
  try {
    pool.sync([new ServerFiles(home).ofGateway(entry)]);
    await pool.settled(TIMEOUT_MS);
    const [status] = pool.status();
    if (status?.state === "ready") return { ready: true, tools: status.tools };
    return {
      ready: false,
      reason: withoutAddress(status?.reason ?? "It does not answer.", entry),
      tools: [],
    };
  } finally {
    await pool.close();
  }
}
