import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openHome, readGateways } from "@mnemo/home";
import { hostGateway } from "@mnemo/mcp-gateway";
import { scratchHome, startCloudflared } from "@mnemo/testkit";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const SERVER = fileURLToPath(new URL("../../../test/support/small-server.mjs", import.meta.url));
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

async function site(edge = {}, variables = {}) {
  const cloudflared = await startCloudflared(edge);
  const scratch = scratchHome();
  const home = openHome({ ...scratch.env, ...cloudflared.env, ...variables });
  const stopping = new AbortController();
  const hosted = [];
  const lines = [];
  const stop = async () => {
    stopping.abort();
    await Promise.allSettled(hosted);
  };
  onTestFinished(async () => {
    await stop();
    cloudflared.close();
    scratch.remove();
  });

  const host = ({ label = "tools", named, timing } = {}) => {
    hosted.push(
      hostGateway(home, {
        label,
        token: "the-gateway's-token",
        backend: { command: process.execPath, args: [SERVER] },
        route: { type: "tunnel", named, timing: { dnsMs: 0, retryMs: 10, ...timing } },
        log: (line) => lines.push(line),
        signal: stopping.signal,
      }),
    );
    return hosted.at(-1);
  };
  const urls = () => readGateways(home).servers.map(({ url }) => url);
  /** Waits until the tunnel of that start of cloudflared is what is listed. */
  const listed = (run) =>
    eventually(() => expect(urls()).toEqual([`https://${cloudflared.runs.at(run).hostname}/mcp`]));
  const said = (pattern) => eventually(() => expect(lines.join("\n")).toMatch(pattern));
  /** Calls a tool as xAI would, and returns its text. */
  const call = async (options = {}) => {
    const [{ url, headers }] = readGateways(home).servers;
    const client = new Client({ name: "test", version: "1" });
    const address = url.startsWith("https:") ? cloudflared.reach(new URL(url)) : new URL(url);
    await client.connect(new StreamableHTTPClientTransport(address, { requestInit: { headers } }));
    const result = await client.callTool({ name: "echo", arguments: { text: "hi" } }, undefined, options);
    await client.close();
    return result.content[0].text;
  };
  return { cloudflared, home, lines, host, stop, urls, listed, said, call };
}

describe("a gateway behind a quick tunnel", () => {
  it("answers under the public name, with progress, and leaves nothing behind", async () => {
    const { cloudflared, host, stop, urls, listed, call } = await site();
    host();
    await listed(0);
    const onprogress = vi.fn();
    expect(await call({ onprogress })).toBe("hi");
    expect(onprogress).toHaveBeenCalledOnce();
    await stop();
    expect([urls(), cloudflared.runs.map((run) => run.running)]).toEqual([[], [false]]);
  });

  it("is not misled by the user's cloudflared settings, or by blocked UDP", async () => {
    const variables = { TUNNEL_LOGLEVEL: "debug", XAI_API_KEY: "xai-secret-key" };
    const { cloudflared, home, host, listed, call } = await site({ udpBlocked: true }, variables);
    mkdirSync(home.path(".cloudflared"));
    writeFileSync(home.path(".cloudflared/config.yml"), "ingress:\n  - service: http_status:404\n");
    host();
    await listed(0);
    expect(await call()).toBe("hi");
    expect(Object.keys(variables).filter((name) => name in cloudflared.runs[0].env)).toEqual([]);
  });

  it("is listed only once the edge is connected and the name can be resolved", async () => {
    const { cloudflared, host, listed, said, call, lines } = await site();
    cloudflared.script("edge-unreachable", { dnsMs: 300 });
    host({ timing: { dnsMs: 400, timeoutMs: 1000 } });
    await said(/no connection to Cloudflare/);
    expect(lines.join()).not.toMatch(/The gateway is public/);

    await listed(-1);
    expect(await call()).toBe("hi");
  });

  it("is unlisted while disconnected, and back under the same name", async () => {
    const { cloudflared, host, urls, listed, said, call } = await site();
    host();
    await listed(0);
    cloudflared.runs[0].disconnect();
    await said(/lost its connection/);
    expect(urls()).toEqual([]);
    cloudflared.runs[0].connect();
    await listed(0);
    expect(await call()).toBe("hi");
  });

  it.runIf(process.platform === "linux")("waits for room when the disk is full", async () => {
    const { cloudflared, home, host, urls, listed, call, lines } = await site();
    // The next write of that file meets a full disk.
    const fill = (name) => symlinkSync("/dev/full", home.path(`${name}.${process.pid}.tmp`));
    fill("cloudflared.yml");
    fill("gateway.json");
    host();
    await listed(0);
    fill("gateway.json");
    cloudflared.runs[0].disconnect();
    await eventually(() => expect(urls()).toEqual([]));
    cloudflared.runs[0].connect();
    await listed(0);
    expect(await call()).toBe("hi");
    expect(
      lines.filter((line) => line.endsWith("the disk is full. The gateway waits for room.")),
    ).toHaveLength(3);
  });

  it.each(["crash", "disconnect"])("gets a new tunnel after a %s", async (mishap) => {
    const { cloudflared, host, said, listed, call } = await site();
    host({ timing: { timeoutMs: mishap === "crash" ? 30_000 : 1000 } });
    await said(/The gateway is public/);
    const count = cloudflared.runs.length;
    cloudflared.runs.at(-1)[mishap]();
    await eventually(() => expect(cloudflared.runs.length).toBeGreaterThan(count));
    await listed(-1);
    expect(await call()).toBe("hi");
    expect(cloudflared.runs.filter((run) => run.running)).toHaveLength(1);
  });

  it("keeps trying while offline, and waits a minute when rate-limited", async () => {
    const { cloudflared, host, urls, said } = await site();
    cloudflared.script("offline", "rate-limited");
    host();
    await said(/failed to request quick Tunnel.*\n.*refuses more quick tunnels.*60 s/);
    expect([urls(), cloudflared.runs.length]).toEqual([[], 2]);
  });

  it("serves this machine until cloudflared is installed", async () => {
    const bin = scratchHome();
    onTestFinished(bin.remove);
    const { cloudflared, host, urls, listed, said, call, lines } = await site({}, { PATH: bin.dir });
    host();
    await said(/Install it with/);
    expect(urls()).toEqual([expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/mcp$/)]);
    expect(await call()).toBe("hi");
    symlinkSync(`${cloudflared.env.PATH.split(":")[0]}/cloudflared`, `${bin.dir}/cloudflared`);
    await listed(0);
    expect(lines.filter((line) => line.includes("Install it"))).toHaveLength(1);
  });
});

describe("a gateway behind a named tunnel", () => {
  const hostname = "tools.example.test";

  it.each(["token", "name"])("connects by %s without UDP, and has the hostname to itself", async (kind) => {
    const { cloudflared, host, listed, call } = await site({ udpBlocked: true });
    const tunnel = await cloudflared.createTunnel(hostname);
    const named = { hostname, [kind]: tunnel[kind] };
    host({ named });
    await listed(0);
    expect(await call()).toBe("hi");
    expect(cloudflared.runs[0].args.join()).not.toContain(tunnel.token);
    await expect(host({ label: "other", named })).rejects.toMatchObject({ code: "gateway_running" });
  });

  it("is public only while its hostname is routed to the gateway's port", async () => {
    const { cloudflared, lines, host, urls, listed, said, call } = await site();
    const { token } = await cloudflared.createTunnel(hostname, "http://localhost:1");
    host({ named: { hostname, token } });
    await said(/not public.*to http:\/\/localhost:1\. .*or restart the gateway with --port 1\./);
    expect(lines.join()).not.toContain("The gateway is public");
    const [local] = urls();
    expect(lines.at(-1)).toContain(`route it to ${new URL(local).origin},`);

    cloudflared.runs[0].route(new URL(local).origin);
    await listed(0);
    expect(await call()).toBe("hi");
    cloudflared.runs[0].route("http_status:404");
    await said(/has no route for its hostname/);
    expect([urls(), cloudflared.runs.length]).toEqual([[local], 1]);
  });

  it("does not blame the network for a tunnel that Cloudflare no longer knows", async () => {
    const { host, said } = await site();
    const token = btoa(JSON.stringify({ a: "account", s: btoa("secret"), t: crypto.randomUUID() }));
    host({ named: { hostname, token }, timing: { timeoutMs: 1000 } });
    await said(/Cloudflare refuses the tunnel .*Tunnel not found.*still exists/);
  });

  it("serves this machine when the token is malformed", async () => {
    const { host, said, call } = await site();
    host({ named: { hostname, token: "nonsense" } });
    await said(/refuses TUNNEL_TOKEN/);
    expect(await call()).toBe("hi");
  });
});
