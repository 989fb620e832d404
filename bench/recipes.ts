import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, fdatasyncSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Home, openHome } from "@mnemo/home";
import { loadRecipe, Runs } from "@mnemo/recipes";
import { type Benchmark, medians, type Row, timedUntil } from "./support/measure.js";

const STEPS = 1000;

async function inHome(measure: (home: Home) => Promise<Row[]>): Promise<Row[]> {
  const home = openHome({ PATH: process.env.PATH, MNEMO_HOME: mkdtempSync(join(tmpdir(), "mnemo-bench-")) });
  try {
    return await measure(home);
  } finally {
    rmSync(home.dir, { recursive: true });
  }
}

/** Loads and runs a recipe, and returns the size of its checkpoints in KiB. */
async function run(home: Home, steps: object[], executions: number): Promise<number> {
  const text = JSON.stringify({ name: "bench", steps }, null, 1);
  const { recipe, problems } = loadRecipe(home.path("bench.yaml"), { agents: [], text });
  if (!recipe) throw new Error(problems[0]?.message);
  const result = await new Runs(home).start(recipe, { ask: () => Promise.reject(new Error("No agent.")) });
  if (result.status !== "done" || result.steps.length !== executions)
    throw new Error(result.error ?? "Steps are missing.");
  return statSync(home.path("recipes", "runs", `${result.id}.jsonl`)).size / 1024;
}

async function spawnDirectly(home: Home, commands: string[]): Promise<void> {
  const fd = openSync(home.path("baseline.jsonl"), "a");
  for (const command of commands) {
    const child = spawn("bash", ["-c", command], { env: home.env, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    child.stdout.on("data", (chunk) => {
      output += chunk;
    });
    await once(child, "close");
    writeSync(fd, `${JSON.stringify({ output })}\n`);
    fdatasyncSync(fd);
  }
  closeSync(fd);
}

export const recipeSteps: Benchmark = () =>
  inHome(async (home) => {
    const commands = Array.from({ length: STEPS }, (_, index) => `echo ${index}`);
    const steps = commands.map((command, index) => ({ id: `s${index}`, type: "bash", command }));
    const figures = await medians(
      {
        value: () => timedUntil(() => run(home, steps, STEPS)),
        baseline: () => timedUntil(() => spawnDirectly(home, commands)),
      },
      { rounds: 3, warmUps: 0 },
    );
    const against = "spawned directly, with a synced append each";
    return [{ what: "1,000 bash steps", unit: "ms", ...figures, against, target: 2 }];
  });

export const recipeForeach: Benchmark = () =>
  inHome(async (home) => {
    async function loop(items: number): Promise<{ ms: number; KiB: number }> {
      const steps = [
        { id: "list", type: "bash", command: `seq ${items}`, output: "items" },
        { id: "each", type: "bash", command: "echo {{n}}", foreach: "{{items}}", as: "n", collect: "all" },
      ];
      const began = performance.now();
      const KiB = await run(home, steps, items + 1);
      return { ms: performance.now() - began, KiB };
    }
    const [before, many, after] = [await loop(1000), await loop(10_000), await loop(1000)];
    return (["ms", "KiB"] as const).map((unit) => ({
      what: `10,000 \`foreach\` items, ${unit === "ms" ? "in time" : "on disk"}`,
      unit,
      value: many[unit],
      against: "1,000 items",
      baseline: (before[unit] + after[unit]) / 2,
      target: 12,
    }));
  });
