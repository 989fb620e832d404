import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { HearthClient, HearthMessage } from "@mnemo/ipc-protocol";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { isListening } from "../../packages/ipc-protocol/src/find/hosts.js";
import { timed } from "./measure.js";

type Env = Record<string, string>;

export const MAIN = fileURLToPath(new URL("../../packages/cli/dist/main.js", import.meta.url));
const HOST = "127.0.0.1";
const TOKEN = "benchmark-token";

const runNode = (args: string[], env: Env): string =>
  execFileSync(process.execPath, args, { env, encoding: "utf8", stdio: "pipe" });

export const runMnemo = (args: string[], env: Env): string => runNode([MAIN, ...args], env);

/** Give it the environment that mnemo gets: some variables slow Node's own start. */
export const timeBareNode = (env: Env): number => timed(() => runNode(["-e", ""], env));

export interface RunningHearth {
  pid: number | undefined;
  /** With this, another command finds it. */
  env: Env;
  client: HearthClient;
  /** Connects one more frontend, for the caller to close. */
  join(device: string): HearthClient;
  /** From the spawn to the first `history`. */
  startMs: number;
}

/** Runs `work` with the built hearth and one frontend. */
export async function withHearth<T>(env: Env, work: (hearth: RunningHearth) => T | Promise<T>): Promise<T> {
  const port = await freePort();
  const began = performance.now();
  const own = { ...env, APP_AUTH_TOKEN: TOKEN, MNEMO_HEARTH_PORT: String(port) };
  const child = spawn(process.execPath, [MAIN, "hearth"], { env: own, stdio: "ignore" });
  const exited = once(child, "exit");
  let client: HearthClient | undefined;
  try {
    while (!(await isListening(HOST, port))) {
      if (child.exitCode !== null) throw new Error("The hearth did not start.");
      await sleep(2);
    }
    client = connectHearth({ host: HOST, port, token: TOKEN, reconnect: false });
    await nextMessage(client, "history");
    const startMs = performance.now() - began;
    await client.ready();
    const join = (device: string) =>
      connectHearth({ host: HOST, port, token: TOKEN, reconnect: false, device });
    return await work({ pid: child.pid, env: own, client, join, startMs });
  } finally {
    client?.close();
    child.kill();
    await exited;
  }
}

/** Says something, waits for the whole reply, and returns the time to its first token. */
export async function talk(client: HearthClient, content: string): Promise<number> {
  const began = performance.now();
  client.send({ content });
  const first = nextMessage(client, "token").then(() => performance.now() - began);
  const [elapsed] = await Promise.all([first, nextMessage(client, "done")]);
  return elapsed;
}

function nextMessage(client: HearthClient, type: HearthMessage["type"]): Promise<void> {
  return new Promise((resolve, reject) => {
    const stopWatching = client.on("connection", (state, problem) => {
      if (state === "closed") reject(new Error(problem?.message));
    });
    const stopListening = client.on("message", (message) => {
      if (message.type === "error") reject(new Error(message.message));
      if (message.type !== type) return;
      stopWatching();
      stopListening();
      resolve();
    });
  });
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export function processTree(root: number | undefined): { pid: number; kibibytes: number }[] {
  const all = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => {
      const [pid = 0, parent = 0, kibibytes = 0] = line.trim().split(/\s+/).map(Number);
      return { pid, parent, kibibytes };
    });
  const tree = all.filter(({ pid }) => pid === root);
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return tree;
}
