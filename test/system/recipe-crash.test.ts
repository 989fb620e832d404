import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { Runs } from "../../packages/recipes/src/index.js";
import { bash, isRunning, workshop } from "../../packages/recipes/test/run-support.js";

const source = (name) => JSON.stringify(new URL(`../../packages/${name}/src/index.ts`, import.meta.url).href);
const RUNNER = `
import { appendFileSync } from "node:fs";
import { openHome } from ${source("home")};
import { Runs } from ${source("recipes")};
const [recipe, cwd] = process.argv.slice(2);
const home = openHome();
const [run] = new Runs(home).list();
const host = {
  confirmRepeat: ({ key }) => !appendFileSync(cwd + "/confirmed", key + "\\n"),
  onProgress: ({ type }) => type === "step.end" && console.log(),
};
await (run ? new Runs(home).resume(run.id, host) : new Runs(home).start(JSON.parse(recipe), { ...host, cwd }));`;

/** Starts the recipe, or resumes it, in a process of its own, and returns once a step has ended there. */
async function launch({ dir, home }, recipe) {
  writeFileSync(join(dir, "runner.mjs"), RUNNER);
  const child = spawn(
    process.execPath,
    ["--import", "tsx", join(dir, "runner.mjs"), JSON.stringify(recipe), dir],
    {
      env: home.env,
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "exit");
  await Promise.race([once(child.stdout, "data"), exited]);
  return { exited, kill: () => child.kill("SIGKILL") && exited };
}

it("leaves no file behind when the disk has no room for the start of a run", () => {
  const { dir, home } = workshop();
  writeFileSync(join(dir, "runner.mjs"), RUNNER);
  const recipe = JSON.stringify({ name: "x".repeat(5000), required: [] });
  const node = [process.execPath, "--import", "tsx", join(dir, "runner.mjs"), recipe, dir];
  const { stderr } = spawnSync("sh", ["-c", 'ulimit -f 1 && exec "$@"', "sh", ...node], {
    env: { ...home.env, TSX_DISABLE_CACHE: "1" },
    encoding: "utf8",
  });
  expect(stderr).toContain("disk_full");
  expect(readdirSync(home.path("recipes", "runs"))).toEqual([]);
});

it("repeats no finished step, and none unasked, when killed at random moments", async () => {
  const shop = workshop();
  const items = Array.from({ length: 150 }, (_, index) => String(index + 1));
  const loop = { foreach: "{{items}}", as: "n", parallel: 3, collect: "all" };
  const recipe = shop.load({
    context: { items },
    steps: [bash("each", "sleep 0.01; echo {{n}} | tee -a log", loop)],
  });
  const finished = new Set();
  for (const delay of fc.sample(fc.noBias(fc.nat(50)), { seed: 8, numRuns: 6 })) {
    const before = shop.lines("confirmed").length;
    const { kill } = await launch(shop, recipe);
    await sleep(delay);
    await kill();
    expect(
      shop
        .lines("confirmed")
        .slice(before)
        .filter((key) => finished.has(key)),
    ).toEqual([]);
    const [run] = new Runs(shop.home).list();
    expect(run.status).toBe("interrupted");
    for (const { key, status } of run.steps) if (status === "done") finished.add(key);
  }
  await (await launch(shop, recipe)).exited;

  expect(new Runs(shop.home).list()).toMatchObject([{ status: "done", output: JSON.stringify(items) }]);
  const [log, confirmed] = [shop.lines("log"), shop.lines("confirmed")];
  expect(confirmed).not.toEqual([]);
  for (const item of items) {
    const allowed = 1 + confirmed.filter((key) => key === `each[${item}]`).length;
    expect(log.filter((line) => line === item).length).toBeLessThanOrEqual(allowed);
  }
}, 90_000);

it("leaves no process behind when it is killed", async () => {
  const shop = workshop();
  const steps = [
    bash("first", "true"),
    bash("slow", "trap '' TERM; setsid sleep 60 & echo $$ $! > pids; wait"),
  ];
  const { kill } = await launch(shop, shop.load({ steps }));
  await expect.poll(() => shop.lines("pids"), { timeout: 10_000 }).toHaveLength(1);
  const pids = shop.lines("pids")[0].split(" ");
  expect(pids.map(isRunning)).toEqual([true, true]);
  await kill();
  await expect.poll(() => pids.map(isRunning), { timeout: 20_000 }).toEqual([false, false]);
});
