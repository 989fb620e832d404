import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { loadSettings, openHome } from "@mnemo/home";
import { onTestFinished } from "vitest";
import { builtinTools, nobody } from "../../src/index.js";

/** A workspace that has mnemo's home inside it, as `~` does, and a folder outside. */
export function workbench({ config = "", env = (_work) => ({}), resolve = undefined } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mnemo-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const work = join(root, "work");
  const home = openHome({ PATH: process.env.PATH, HOME: work, ...env(work) });
  const put = (path, content) => {
    mkdirSync(dirname(join(work, path)), { recursive: true });
    writeFileSync(join(work, path), content);
    return join(work, path);
  };
  writeFileSync(home.config, config);
  writeFileSync(home.secrets, "SOME_TOKEN=hidden-word\n");
  put("../work-outside/note.txt", "hidden-word\n");

  const options = {
    home,
    settings: () => loadSettings(home),
    workspaces: () => [work],
    tasks: [],
    fileReads: new Map(),
    resolve,
  };
  const tool = (name) => builtinTools(options).find((each) => each.name === name);
  const context = { origin: "text", user: nobody, progress() {}, async permit() {} };
  const run = async (
    name,
    args,
    { signal = new AbortController().signal, between = () => {}, ...more } = {},
  ) => {
    const chosen = tool(name);
    await chosen.inspect(args);
    between();
    return chosen.run(args, signal, { ...context, ...more });
  };
  const call = async (...given) => (await run(...given)).text;
  return { root, work, home, options, put, tool, run, call };
}
