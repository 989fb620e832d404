import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { hearthMessageDecoder } from "../../packages/ipc-protocol/src/codec.js";

const STATED = Boolean(process.env.STATED_LIMITS);
const TIMEOUT_MS = STATED ? 700_000 : 20_000;

export const KiB = 1024;
export const MiB = 1024 * KiB;
export const TOKEN = "token-of-the-limits-test";
export const CAPPED = {
  NODE_OPTIONS: "--max-old-space-size=256",
  MNEMO_EMBEDDER: "none",
  APP_AUTH_TOKEN: TOKEN,
  MCP_AUTH_TOKEN: TOKEN,
};

export const OBLIGING_SERVER = [
  process.execPath,
  fileURLToPath(new URL("obliging-server.mjs", import.meta.url)),
];

export function configure(home, toml: string): void {
  mkdirSync(home.dir, { recursive: true });
  writeFileSync(home.config, toml);
}

/**
 * Takes `[stated, quicker]` for limits that are slow to reach, sets the quicker ones, and returns those in force.
 * With `STATED_LIMITS=1` it sets none.
 */
export function lower(home, limits: Record<string, [number, number]>, more = ""): Record<string, number> {
  const chosen = Object.entries(limits).map(([key, values]) => [key, values[STATED ? 0 : 1]]);
  const lines = STATED
    ? []
    : chosen.map(([key, value]) => `${key.includes(".") ? "" : "limits."}${key} = ${value}\n`);
  configure(home, lines.join("") + more);
  return Object.fromEntries(chosen);
}

/** What `wait` ends in, which must not come early. No clock is asked whether it came late. */
export async function notBefore(seconds: number, wait) {
  const began = performance.now();
  const outcome = await wait();
  expect(performance.now() - began).toBeGreaterThan(seconds * 1000 - 5);
  return outcome;
}

/** Buffers lie outside the heap and its cap. Only Linux tells a process's peak. */
export function expectModestPeak(pid) {
  if (process.platform !== "linux") return;
  const [, peak] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
  expect(peak * KiB).toBeLessThan(640 * MiB);
}

/** Limits count bytes, so the filling has two to a letter. */
export const textOf = (bytes) => "é".repeat(bytes / 2) + "e".repeat(bytes % 2);
export const padded = (bytes, make) => make(textOf(bytes - Buffer.byteLength(make(""))));
export const jsonOf = (bytes, value) => padded(bytes, (pad) => JSON.stringify({ ...value, pad }));
export const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A frontend that speaks the protocol by hand. */
export function dial(port, hello = JSON.stringify({ type: "connect", token: TOKEN })) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  const heard = [];
  const decoder = hearthMessageDecoder();
  socket.on("data", (chunk) => heard.push(...[...decoder.push(chunk)].map(({ message }) => message)));
  const send = (line) => socket.write(`${typeof line === "string" ? line : JSON.stringify(line)}\n`);
  const until = (wanted) =>
    vi.waitFor(() => heard.find(wanted) ?? expect.unreachable(`Not heard: ${wanted}`), {
      timeout: TIMEOUT_MS,
      interval: 10,
    });
  /** The first answer to a line, with the hint of an error. */
  async function ask(line) {
    heard.length = 0;
    send(line);
    const { type, message, hint } = await until(({ type }) => /^(ack|queued|result|pong|error)$/.test(type));
    return type === "error" ? `${message} ${hint}` : type;
  }
  if (hello) send(hello);
  return { socket, heard, send, until, ask, closed: new Promise((done) => socket.on("close", done)) };
}
