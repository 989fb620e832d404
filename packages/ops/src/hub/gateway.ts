import type { Readable, Writable } from "node:stream";
import { type HubContext, openHub } from "@mnemo/mcp-client/hub";
import type { HostOptions } from "@mnemo/mcp-gateway";
import { transportOver } from "../serving/stdio.js";
import { registerWithHearth } from "./client-tools.js";
import { frontendTools } from "./frontends.js";

/** Makes a gateway serve the hub from its own process. The hub judges and audits the inner call, so the gateway does not. */
export function hubGateway(context: HubContext, mode: "ask" | "auto", version: string): Partial<HostOptions> {
  const serve = (input: Readable, output: Writable) => {
    const hub = openHub({ ...context, remote: frontendTools(context.home, mode === "ask") }, mode);
    const server = hub.server(version);
    void server.connect(transportOver(input, output));
    return () => server.close().then(() => hub.close());
  };
  return {
    backend: { serve },
    hub: true,
    // xAI may open a session for each request, and must still find its tasks and timers.
    caller: "agent",
    isolate: false,
    authorize: async () => ({ allowed: true }),
    waived: () => true,
    asks: mode === "ask",
    audit: undefined,
    registerTools: (clientId, tools) => registerWithHearth(context.home, clientId, tools),
  };
}
