import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type Benchmark, medians, type Row } from "../support/measure.js";
import { NAMES, type Name, PEERS, type Running, start, TOKEN, withContender } from "./contenders.js";
import { openSession } from "./session.js";

/** The load driver is no part of this repository. */
const DRIVER = fileURLToPath(new URL("../../../shared/tools/drive-mcp.mjs", import.meta.url));
const IN_FLIGHT = 16;

type Figures = Record<Name, number>;

const forAll = <T>(make: (name: Name) => T): Record<Name, T> =>
  Object.fromEntries(NAMES.map((name) => [name, make(name)])) as Record<Name, T>;

/** Shows every contender's figure on stderr, and holds mnemo's to the lowest of a peer. */
function againstBestPeer(what: string, unit: Row["unit"], figures: Figures, target: number): Row {
  console.error(`${what}, ${unit}: ${NAMES.map((name) => `${name} ${figures[name].toFixed(2)}`).join(", ")}`);
  const against = PEERS.reduce((best, peer) => (figures[peer] < figures[best] ? peer : best));
  return { what, unit, value: figures.mnemo, against, baseline: figures[against], target };
}

async function drive(url: string): Promise<{ p50Ms: number; callsPerSec: number }> {
  const words = [DRIVER, url, "--token", TOKEN, "--seconds", "2", "--concurrency", String(IN_FLIGHT)];
  return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout);
}

export const gatewayCalls: Benchmark = async () => {
  if (!existsSync(DRIVER)) {
    console.error(`Skipped gateway-calls: ${DRIVER} is absent.`);
    return [];
  }
  const running = new Map<Name, Running>();
  const latencies = forAll((): number[] => []);
  const rounds = 5;
  try {
    for (const name of NAMES) running.set(name, await start(name));
    const samplers = forAll((name) => async () => {
      const { p50Ms, callsPerSec } = await drive(running.get(name)?.url ?? "");
      latencies[name].push(p50Ms);
      return 1_000_000 / callsPerSec;
    });
    const times = await medians(samplers, { rounds });
    const p50 = await medians(
      forAll((name) => () => latencies[name].shift() ?? Number.NaN),
      { rounds },
    );
    const busy = againstBestPeer(`1,000 gateway calls, ${IN_FLIGHT} in flight`, "ms", times, 0.33);
    return [
      busy,
      { ...busy, against: "a bare relay", baseline: times["bare relay"], target: 1.33 },
      againstBestPeer("One gateway call, p50", "ms", p50, 0.5),
    ];
  } finally {
    for (const { stop } of running.values()) await stop();
  }
};

export const gatewayStart: Benchmark = async () => {
  const firstAnswer = async ({ url, began }: Running): Promise<number> => {
    const echo = await openSession(url);
    await echo();
    return performance.now() - began;
  };
  const samplers = forAll((name) => () => withContender(name, firstAnswer));
  return [
    againstBestPeer("Gateway's start to first answer", "ms", await medians(samplers, { rounds: 7 }), 1),
  ];
};

export const gatewayMemory: Benchmark = async () => [await withContender("mnemo", growth)];

async function growth({ url, resident }: Running): Promise<Row> {
  const echo = await openSession(url);
  let calls = 0;
  async function residentAfter(total: number): Promise<number> {
    const keepCalling = async (): Promise<void> => {
      while (calls < total) {
        calls++;
        await echo();
      }
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, keepCalling));
    return resident()[0] ?? Number.NaN;
  }
  const baseline = await residentAfter(10_000);
  const value = await residentAfter(100_000);
  return {
    what: "Gateway's RSS after 100,000 calls",
    unit: "MiB",
    value,
    against: "after 10,000",
    baseline,
    target: 1.2,
  };
}
