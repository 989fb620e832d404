import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { isListening } from "../../packages/ipc-protocol/src/find/hosts.js";
import { npmPeer, pythonWith } from "../../scripts/peers.js";
import { emptyHome } from "../support/homes.js";
import { freePort, MAIN, processTree } from "../support/processes.js";

export const TOKEN = "token-of-the-gateway-benchmark";
export const PEERS = ["mcp-proxy (npm)", "mcp-proxy (PyPI)", "supergateway"] as const;
export const NAMES = ["mnemo", "bare relay", ...PEERS] as const;
export type Name = (typeof NAMES)[number];

const HOST = "127.0.0.1";
let home: Record<string, string> | undefined;
const NODE = process.execPath;
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const SERVER = [
  NODE,
  here("../../node_modules/@modelcontextprotocol/server-everything/dist/index.js"),
  "stdio",
];

/** Each serves server-everything on loopback. The peers run with no token and as little logging as they allow. */
const COMMANDS: Record<Name, (port: string) => Promise<string[]>> = {
  mnemo: async (port) => [
    NODE,
    MAIN,
    "gateway",
    "everything",
    "--port",
    port,
    "--no-tunnel",
    "--",
    ...SERVER,
  ],
  "bare relay": async (port) => [NODE, here("bare-relay.js"), port, ...SERVER],
  "mcp-proxy (npm)": async (port) => [
    ...[NODE, join(await npmPeer("mcp-proxy", "6.7.19"), "dist/bin/mcp-proxy.mjs")],
    ...["--host", HOST, "--port", port, "--server", "stream", "--", ...SERVER],
  ],
  "mcp-proxy (PyPI)": async (port) => [
    ...[await pythonWith("mcp-proxy==0.13.0", "mcp==1.30.0"), "-m", "mcp_proxy"],
    ...["--host", HOST, "--port", port, "--log-level", "ERROR", "--", ...SERVER],
  ],
  supergateway: async (port) => [
    ...[
      NODE,
      "--require",
      here("loopback.cjs"),
      join(await npmPeer("supergateway", "4.0.0"), "dist/index.js"),
    ],
    ...["--stdio", `exec ${SERVER.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ")}`],
    ...["--outputTransport", "streamableHttp", "--stateful", "--port", port, "--logLevel", "none"],
  ],
};

export interface Running {
  url: string;
  /** When it was spawned, by `performance.now()`. */
  began: number;
  /** The RSS in MiB of its own process, then of each descendant. */
  resident(): number[];
  stop(): Promise<void>;
}

/** Returns once the contender listens. */
export async function start(name: Name): Promise<Running> {
  const port = await freePort();
  const [command = "", ...words] = await COMMANDS[name](String(port));
  home ??= emptyHome().env;
  const env = { ...home, MCP_AUTH_TOKEN: TOKEN };
  const began = performance.now();
  // supergateway ends when its input does.
  const child = spawn(command, words, { env, stdio: ["pipe", "ignore", "ignore"] });
  const exited = once(child, "exit");
  while (!(await isListening("127.0.0.1", port))) {
    if (child.exitCode !== null) throw new Error(`${name} did not start: ${command} ${words.join(" ")}`);
    await sleep(2);
  }
  return {
    url: `http://${HOST}:${port}/mcp`,
    began,
    resident: () => processTree(child.pid).map(({ kibibytes }) => kibibytes / 1024),
    async stop() {
      for (const { pid } of processTree(child.pid)) {
        try {
          process.kill(pid, "SIGKILL");
        } catch {
          // It ended with its parent.
        }
      }
      await exited;
    },
  };
}

export async function withContender<T>(name: Name, work: (running: Running) => Promise<T>): Promise<T> {
  const running = await start(name);
  try {
    return await work(running);
  } finally {
    await running.stop();
  }
}
