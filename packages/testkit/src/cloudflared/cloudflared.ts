import { randomBytes, randomUUID } from "node:crypto";
import { delimiter } from "node:path";
import { Edge, type EdgeLimits } from "./edge.js";
import { installExecutable } from "./executable.js";
import { type Cloud, CloudflaredRun, type ScriptedStart } from "./run.js";

export interface CloudflaredDouble {
  /** A `PATH` on which `cloudflared` is this double, and the setting that spares mnemo the wait for DNS. */
  readonly env: { PATH: string; MNEMO_TUNNEL_DNS_SECONDS: string };
  /** Every start of the executable so far. */
  readonly runs: readonly CloudflaredRun[];
  /** Stands in for DNS: the loopback address behind a public one, or `undefined` if there is no such name. */
  reach(url: URL): URL | undefined;
  /** Each start takes the next entry. With none left, it connects at once. */
  script(...starts: ScriptedStart[]): void;
  /** Sets up a named tunnel. One with an `origin` is managed in the dashboard. */
  createTunnel(hostname: string, origin?: string): Promise<{ token: string; name: string }>;
  close(): void;
}

/** A `cloudflared` executable and a Cloudflare edge that forward HTTP without leaving loopback. */
export async function startCloudflared(
  options: EdgeLimits & { udpBlocked?: boolean } = {},
): Promise<CloudflaredDouble> {
  const edges = new Map<string, Edge>();
  const runs: CloudflaredRun[] = [];
  const scripted: ScriptedStart[] = [];
  const openEdge = (hostname: string): Promise<Edge> => {
    const edge = new Edge(hostname, options);
    edges.set(hostname, edge);
    return edge.listen();
  };
  const cloud: Cloud = {
    udpBlocked: options.udpBlocked ?? false,
    named: [],
    openQuickEdge: () => openEdge(`never-a-real-${randomBytes(6).toString("hex")}.trycloudflare.com`),
  };
  const executable = await installExecutable((stub) => {
    runs.push(new CloudflaredRun(stub, cloud, scripted.shift()));
  });

  return {
    env: { PATH: [executable.folder, process.env.PATH].join(delimiter), MNEMO_TUNNEL_DNS_SECONDS: "0" },
    runs,
    reach(url) {
      const origin = url.protocol === "https:" ? edges.get(url.host)?.lookUp() : undefined;
      return origin === undefined ? undefined : new URL(`${origin}${url.pathname}${url.search}`);
    },
    script: (...starts) => void scripted.push(...starts),
    async createTunnel(hostname, origin) {
      const tunnel = {
        id: randomUUID(),
        name: `tunnel-${edges.size}`,
        edge: await openEdge(hostname),
        origin,
      };
      tunnel.edge.resolvesAt = 0;
      cloud.named.push(tunnel);
      const claims = { a: randomUUID(), s: randomBytes(32).toString("base64"), t: tunnel.id };
      return { token: Buffer.from(JSON.stringify(claims)).toString("base64"), name: tunnel.name };
    },
    close() {
      executable.remove();
      for (const edge of edges.values()) edge.close();
    },
  };
}
