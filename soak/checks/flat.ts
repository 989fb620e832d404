import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readJsonLines } from "@mnemo/home";
import * as z from "zod";
import { until } from "../wait.js";
import type { Reading } from "../world/probe.js";
import { descriptorsOf, type Entry, familyOf, signal } from "../world/proc.js";
import type { World } from "../world/world.js";
import type { Verdict } from "./verdict.js";

type Sample = Reading & { descriptors: number };

const MIB = 2 ** 20;
/** The most that each may rise between the middle third of the watch and the last. The first third is for warming up. */
const ALLOWED: Sample = { live: 4 * MIB, resident: 48 * MIB, descriptors: 8 };
/** A new hearth loads much of its code at first use, which would look like growth. */
const WARM_UP_CALLS = 20;
const MOST_ROUNDS = 90;
const SHORTEST_GAP_MS = 2000;
/** Until its probe is loaded, the signal would end a process. It has used more time than this by then. */
const STARTED_SECONDS = 0.2;

const readingSchema = z.object({ live: z.number(), resident: z.number() });
const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** The memory and descriptors of the long-lived processes, while they are under load and nobody kills them. */
export class Gauges {
  readonly #thirds = new Map<string, Sample[][]>();

  constructor(private readonly world: World) {}

  async watch(forMs: number): Promise<void> {
    const { modelCalls } = this.world.witness;
    const warm = modelCalls.length + WARM_UP_CALLS;
    await until(() => modelCalls.length >= warm, { timeoutMs: 60_000 });
    const rounds = Math.min(MOST_ROUNDS, Math.ceil(forMs / SHORTEST_GAP_MS));
    for (let round = 0; round < rounds; round++) {
      const samples = Object.entries(this.#watched()).map(async ([name, entry]) => {
        const thirds = this.#thirds.get(name) ?? [[], [], []];
        this.#thirds.set(name, thirds);
        const sample = entry && (await this.#sample(name, entry));
        if (sample) thirds[Math.floor((3 * round) / rounds)]?.push(sample);
      });
      await Promise.all([...samples, sleep(forMs / rounds)]);
    }
  }

  memory(): Verdict {
    const [live, resident] = [this.#judge("live", MIB), this.#judge("resident", MIB)];
    return {
      measured: `MiB live: ${live.measured}\n${" ".repeat(17)}resident: ${resident.measured}`,
      faults: [...live.faults, ...resident.faults],
    };
  }

  descriptors(): Verdict {
    return this.#judge("descriptors", 1);
  }

  #watched(): Record<string, Entry | undefined> {
    const { hearth, processes } = this.world;
    const family = (pid: number | undefined): Entry[] => (pid === undefined ? [] : familyOf(pid));
    const [first, ...below] = family(hearth()?.pid);
    return {
      hearth: first,
      embedder: below.find(({ command }) => command.endsWith("meaning-worker.js")),
      "public gateway": family(processes.named("public gateway")[0]?.pid)[0],
      "local gateway": family(processes.named("local gateway")[0]?.pid)[0],
    };
  }

  async #sample(name: string, entry: Entry): Promise<Sample | undefined> {
    const { readings, hearth, processes } = this.world;
    const file = join(readings, `${entry.pid}`);
    rmSync(file, { force: true });
    if (entry.seconds < STARTED_SECONDS || !signal(entry, "SIGUSR2")) return undefined;
    const reading = await until(() => readJsonLines(file, readingSchema)[0], { timeoutMs: 10_000 });
    const descriptors = descriptorsOf(entry.pid, hearth()?.port);
    processes.note(`GAUGE ${name} ${entry.pid} ${JSON.stringify({ ...reading, descriptors })}`);
    return reading && { ...reading, descriptors };
  }

  #judge(gauge: keyof Sample, unit: number): Verdict {
    const faults: string[] = [];
    const figures = [...this.#thirds].map(([name, [, middle = [], last = []]]) => {
      const level = (samples: Sample[]): number => median(samples.map((sample) => sample[gauge]));
      const [before, after] = [level(middle), level(last)];
      const change = [before, after].map((value) => Number((value / unit).toFixed(1))).join("→");
      if (Number.isNaN(after - before)) faults.push(`The ${name} could not be measured.`);
      else if (after - before > ALLOWED[gauge]) faults.push(`The ${name} grew: ${gauge} ${change}.`);
      return `${name} ${change}`;
    });
    return { measured: figures.join(", "), faults };
  }
}
