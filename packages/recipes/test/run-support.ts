import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openHome } from "@mnemo/home";
import { expect, onTestFinished } from "vitest";
import { loadRecipe, Runs } from "../src/index.js";

/** A home, a folder to work in, a clock, and an agent that repeats its prompt. */
export function workshop(env = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "mnemo-runs-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const home = openHome({ PATH: process.env.PATH, HOME: dir, MNEMO_HOME: join(dir, "home"), ...env });
  const asked = [];
  const events = [];
  const host = {
    async ask({ prompt }) {
      asked.push(prompt);
      return { text: prompt, costUsd: 0.25 };
    },
    onProgress: (event) => events.push(event),
  };
  const write = (name, body) => {
    writeFileSync(join(dir, name), JSON.stringify({ name: "test", ...body }));
    return join(dir, name);
  };
  const load = (body) => {
    const { recipe, problems } = loadRecipe(write("main.yaml", body), { agents: [] });
    expect(problems).toEqual([]);
    return recipe;
  };
  return {
    ...{ dir, home, asked, events, write, load },
    run: (body, options = {}) => new Runs(home).start(load(body), { ...host, cwd: dir, ...options }),
    resume: ({ id }, { now, ...options } = {}) => new Runs(home, now).resume(id, { ...host, ...options }),
    lines: (name) =>
      existsSync(join(dir, name)) ? readFileSync(join(dir, name), "utf8").split("\n").filter(Boolean) : [],
  };
}

export const bash = (id, command, rest = {}) => ({ id, type: "bash", command, ...rest });

/** A dead process that nobody has reaped still takes signals, so `ps` is asked. */
export function isRunning(pid) {
  return /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim());
}
