import { onTestFinished } from "vitest";
import { entryOf } from "./gateway.js";

export const INITIALIZE = {
  jsonrpc: "2.0",
  id: 1,
  method: "initialize",
  // The last revision that has batches.
  params: { protocolVersion: "2025-03-26", capabilities: {}, clientInfo: { name: "a", version: "1" } },
};

export const request = (method, params = {}, id = 1) => ({ jsonrpc: "2.0", id, method, params });

/** Runs a gateway until the test ends, for a client that writes its own requests. */
export async function gatewayByHand({ run, home }, ...words: string[]) {
  const gateway = run(["gateway", "tried", "--no-tunnel", ...words]);
  onTestFinished(async () => {
    gateway.kill();
    await gateway;
  });
  const entry = await entryOf(home, "tried");
  const send = (body, headers = {}, path = "/mcp") =>
    fetch(new URL(path, entry.url), {
      method: "POST",
      headers: {
        authorization: entry.headers.Authorization,
        accept: "application/json, text/event-stream",
        "content-type": "application/json",
        ...headers,
      },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  /** The status and the body. */
  async function post(body, headers = {}, path = "/mcp") {
    const response = await send(body, headers, path);
    return `${response.status} ${await response.text()}`;
  }
  /** The headers of a new session. */
  async function session() {
    const response = await send(INITIALIZE);
    await response.text();
    return { "mcp-session-id": response.headers.get("mcp-session-id") };
  }
  return { pid: gateway.pid, send, post, session };
}
