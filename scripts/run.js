// The root's npm scripts. They start on a machine with only Node and npm, so they import no package.
import { readdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBuilt, ensureInstalled } from "./ensure.js";
import { isPreliminaryInstall, undoPreliminaryLink } from "./git-install.js";
import { bin, command, Failure, pnpm, root, run } from "./processes.js";

const [name = "", ...args] = process.argv.slice(2);

/** @type {Record<string, () => Promise<void>>} */
const tasks = {
  async start() {
    await ensureBuilt();
    const folder = process.env.npm_lifecycle_event === "start" ? process.env.INIT_CWD : undefined;
    if (folder) {
      process.chdir(folder);
      process.env.PWD = folder;
    }
    // This process becomes the command, so the terminal, signals and exit code need no relay.
    process.argv = [process.execPath, command, ...args];
    await import(pathToFileURL(command).href);
  },

  async build() {
    await ensureInstalled();
    for (const library of readdirSync(join(root, "packages")).filter((folder) => folder !== "cli")) {
      rmSync(join(root, "packages", library, "dist"), { recursive: true, force: true });
    }
    // This is the build that gets packed, and a tarball must run on any machine.
    process.env.BUILD_EVERY_PLATFORM = "1";
    await ensureBuilt({ force: true });
    await run(bin("tsc"), ["--build", "--force"], { aside: true });
  },

  async "build:naudiodon"() {
    await ensureInstalled();
    const naudiodon = realpathSync(join(root, "node_modules/naudiodon"));
    const advice =
      "naudiodon needs python3, make, a C++ compiler and an x86 machine. Voice works without it.";
    for (const folder of [join(naudiodon, "../segfault-handler"), naudiodon]) {
      // npm puts its own node-gyp on the path of a script.
      await run("node-gyp", ["rebuild", "--loglevel=error", "--directory", realpathSync(folder)], {
        aside: true,
        advice,
      });
    }
  },

  test: () => suite("quick"),
  "test:system": () => suite("system"),
  "test:live": () => suite("live"),

  async "sample-home"() {
    const version = args.shift() ?? "";
    if (!/^\d+\.\d+\.\d+$/.test(version)) {
      throw new Failure("Name the release, as in: npm run sample-home -- 0.2.0", 2);
    }
    process.env.SAMPLE_VERSION = version;
    await suite("sample-home");
  },

  async bench() {
    await ensureBuilt();
    await run(bin("tsx"), ["bench/main.ts", ...args]);
  },

  async soak() {
    await ensureBuilt();
    await run(process.execPath, ["--import", "tsx", "soak/main.ts", ...args]);
  },

  async screenshot() {
    await ensureBuilt();
    await run(bin("tsx"), ["bench/web/screenshot.ts"]);
  },

  async api() {
    await ensureInstalled();
    await run(bin("tsc"), ["--build"]);
    await run(bin("tsx"), ["scripts/api.ts", ...args]);
  },

  lint: () => tool("biome", "check", "--error-on-warnings"),
  async structure() {
    await tool("depcruise", "packages/*/src/**/*.{ts,tsx}");
    await tool("knip", "--no-progress");
  },
  typecheck: () => tool("tsc", "--build"),
  changeset: () => tool("changeset"),
  pnpm: () => pnpm(args),

  /** npm runs this when it installs mnemo from a git URL. So does pnpm, in the install that this starts. */
  async prepare() {
    if (process.env.npm_config_user_agent?.startsWith("pnpm")) return;
    if (isPreliminaryInstall()) undoPreliminaryLink();
    else await ensureBuilt();
  },
};

/** @param {string} project */
async function suite(project) {
  await ensureBuilt();
  await run(bin("vitest"), ["run", "--project", project, ...args]);
}

/**
 * @param {string} program
 * @param {string[]} fixed
 */
async function tool(program, ...fixed) {
  await ensureInstalled();
  await run(bin(program), [...fixed, ...args]);
}

try {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Failure(`mnemo needs Node 20.19 or newer, and this is ${process.version}.`);
  }
  const task = tasks[name];
  if (!task) throw new Failure(`Name one of these tasks: ${Object.keys(tasks).join(", ")}.`, 2);
  await task();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  if (error.message) console.error(error.message);
  if (typeof error.ending === "number") process.exitCode = error.ending;
  else process.kill(process.pid, error.ending);
}
