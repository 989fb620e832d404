import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runningHearth } from "@mnemo/home/internal";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { startXai, tone } from "@mnemo/testkit";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { LOCAL_MODEL } from "../support/local-model.js";
import { eventually, installation, installationWithXai } from "../support/mnemo.js";

vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const root = fileURLToPath(new URL("../..", import.meta.url));
const tool = (name: string) => join(root, "node_modules/.bin", name);
const packages = readdirSync(join(root, "packages"));
const libraries = packages.filter((name) => name !== "cli");

const work = mkdtempSync(join(tmpdir(), "mnemo-install-"));
const checkout = join(work, "check out");
const tarball = (name: string) => join(work, `mnemo-${name}.tgz`);

/** A new machine: npm's own settings stay, and nothing of this checkout's npm run or any pnpm is left. */
const machine = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_registry)|MNEMO_|INIT_CWD|NODE_PATH)|_KEY$/.test(name),
    ),
  ),
  PATH: `${work}/bin:/usr/bin:/bin`,
};
const run = execa({ env: machine, extendEnv: false, stdin: "ignore" });

function folder(name: string) {
  mkdirSync(join(work, name));
  return join(work, name);
}

const userHome = () => installation({ PATH: machine.PATH });

/** Talk, lose the hearth, come back: first with no model, then with one. */
async function expectItRemembers(mnemo: string) {
  const { env, listening, killHearth } = userHome();
  const say = (text: string, more = {}) => run(mnemo, ["-p", text], { cwd: work, env: { ...env, ...more } });
  await say("The spare key is under the blue heron.");
  await listening();
  await killHearth();
  expect((await say("Where is the spare key?")).stdout).toContain("under the blue heron");
  await killHearth();

  const xai = await startXai({ defaultReply: "Still there." });
  onTestFinished(xai.close);
  const { stdout } = await say("And now?", { XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey });
  expect(stdout).toBe("Still there.");
  expect(JSON.stringify(xai.requests.at(-1).context)).toContain("under the blue heron");
}

/** An installation is small, yet holds all that the local embedder needs. `search` prints the best turn for "dog". */
async function expectItEmbeds(installed: string, search: string[]) {
  expect(Number.parseInt((await run`du -sk ${installed}`).stdout, 10) * 1024).toBeLessThan(200e6);
  const { home, env } = installation({ PATH: machine.PATH, ...LOCAL_MODEL });
  writeFileSync(home.conversation, '{"id":"the-puppy","role":"user","text":"Our puppy chewed the sofa."}\n');
  expect((await run({ cwd: installed, env })`${search}`).stdout).toContain("the-puppy");
}

const searchWith = (prefix: string) => [join(prefix, "bin/mnemo"), "memory", "search", "dog", "--json"];

beforeAll(async () => {
  const bin = folder("bin");
  for (const name of ["node", "npm", "npx"]) {
    symlinkSync((await execa("sh", ["-c", `command -v ${name}`])).stdout, join(bin, name));
  }
  writeFileSync(join(bin, "pnpm"), "#!/bin/sh\necho 'A new machine has no pnpm.' >&2; exit 127\n", {
    mode: 0o755,
  });

  const listed = await execa("git", ["ls-files", "-z", "-co", "--exclude-standard"], { cwd: root });
  for (const file of listed.stdout.split("\0").filter((file) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(checkout, file));
  }
  const git = run({ cwd: checkout, env: { ...machine, GIT_CONFIG_GLOBAL: "/dev/null" } });
  await git`git init --quiet`;
  await git`git add --all`;
  await git`git -c user.name=test -c user.email=test@example.com commit --quiet --message snapshot`;
});

afterAll(() => rmSync(work, { recursive: true, force: true }));

describe("npm start", () => {
  const start = (args: string[], options = {}) =>
    run("npm", ["start", "--silent", "--prefix", checkout, "--", ...args], { cwd: work, ...options });

  it("installs and builds once, on stderr, even from two terminals at a time", async () => {
    const env = { ...machine, NODE_ENV: "production" };
    const first = await Promise.all([start(["--version"], { env }), start(["--version"], { env })]);
    for (const { stdout } of first) expect(stdout).toMatch(/^\d+\.\d+\.\d+$/);
    expect(first.filter(({ stderr }) => stderr.includes("Building"))).toHaveLength(1);
    expect((await start(["--version"])).stderr).toBe("");
  });

  it("runs in the user's folder, and passes on exit codes and signals", async () => {
    await start(["--version"]);
    const { home, env, listening } = userHome();
    expect((await start(["--no-such-flag"], { reject: false })).exitCode).toBe(2);

    const hearth = start(["hearth"], {
      cwd: dirname(home.dir),
      env: { ...env, MNEMO_HOME: home.dir.split("/").at(-1) },
    });
    await listening();
    hearth.kill("SIGTERM");
    await once(hearth, "exit");
    expect(runningHearth(home)).toBeUndefined();
    await hearth.catch(() => {});
  });

  it("rebuilds after a change without breaking a hearth that has yet to load its model client", async () => {
    await start(["--version"]);
    const { home, env, listening } = userHome();
    const xai = await startXai({ defaultReply: "From the old build." });
    onTestFinished(xai.close);
    const keys = { XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey, APP_AUTH_TOKEN: "install-test" };
    start(["hearth"], { env: { ...env, ...keys }, reject: false });
    const address = await listening();

    appendFileSync(join(checkout, "packages/home/src/error.ts"), 'process.env.REBUILT = "yes";\n');
    expect((await start(["--version"])).stderr).toContain("Building");

    const client = connectHearth({ ...address, token: "install-test" });
    onTestFinished(() => client.close());
    client.send({ content: "Hello?" });
    await eventually(() => expect(readFileSync(home.conversation, "utf8")).toContain("From the old build."));
  });
});

it("installs from a git URL, where nothing can be compiled", async () => {
  const prefix = folder("from-git");
  const repository = join(work, "repository");
  await run`git clone --quiet --bare ${checkout} ${repository}`;
  const { stderr } = await run("npm", ["install", "-g", "--prefix", prefix, `git+file://${repository}`], {
    cwd: work,
    env: { ...machine, npm_config_nodedir: join(work, "no-headers") },
  });
  expect(stderr).not.toMatch(/EBADENGINE/);
  await expectItRemembers(join(prefix, "bin/mnemo"));
  await expectItEmbeds(prefix, searchWith(prefix));
});

describe("the tarballs", () => {
  const project = join(work, "project");
  const installed = (name: string, ...path: string[]) => join(project, "node_modules/@mnemo", name, ...path);

  beforeAll(async () => {
    await run({ cwd: checkout })`npm run build`;
    await run({ cwd: checkout })`npm run pnpm -- --filter @mnemo/* pack --out ${join(work, "%s.tgz")}`;
    writeFileSync(join(folder("project"), "package.json"), '{"type": "module"}');
    await run({ cwd: project })`npm install --engine-strict @types/node@20 ${packages.map(tarball)}`;
  });

  it("hold a command that needs no other tarball", async () => {
    const prefix = folder("from-tarball");
    await run({ cwd: work })`npm install -g --engine-strict --prefix ${prefix} ${tarball("cli")}`;
    await expectItRemembers(join(prefix, "bin/mnemo"));
    await expectItEmbeds(prefix, searchWith(prefix));
  });

  it("hold a memory library that embeds by itself", async () => {
    const alone = folder("memory-alone");
    writeFileSync(join(alone, "package.json"), '{"type": "module"}');
    await run({ cwd: alone })`npm install --engine-strict ${["home", "embeddings", "memory"].map(tarball)}`;
    const script = `import { openHome } from "@mnemo/home"; import { Recall } from "@mnemo/memory";
      console.log(await new Recall(openHome()).meaning.nearest("conversation", "dog", { limit: 1 }));`;
    await expectItEmbeds(alone, ["node", "--input-type=module", "-e", script]);
  });

  it("hold the licences of what the command bundles, and no chunk of an earlier build", () => {
    const licences = readFileSync(installed("cli", "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const name of ["commander", "zod", "undici", "@earendil-works/pi-tui"])
      expect(licences).toContain(`\n${name} `);
    expect(readFileSync(installed("cli", "dist/onnx/NOTICE.txt"), "utf8")).toContain("Microsoft Corporation");
    const retired = readFileSync(join(checkout, "packages/cli/dist/.npmignore"), "utf8").split("\n");
    expect(readdirSync(installed("cli", "dist")).filter((name) => retired.includes(name))).toEqual([]);
  });

  it.each(["web", "cli"])("%s holds the whole page, and the licences of what is in it", (name) => {
    const assets = (folder: string) => readdirSync(folder, { recursive: true }).sort();
    const folder = installed(name, "dist/assets");
    expect(assets(folder)).toEqual(assets(join(checkout, "packages", name, "dist/assets")));
    expect(assets(folder)).toEqual(expect.arrayContaining(["index.html", "voice/worklet.js"]));
    const licences = readFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), "utf8");
    for (const library of ["preact", "marked", "highlight.js", "@codemirror/view"])
      expect(licences).toContain(`\n${library} `);
  });

  it.each(packages)("%s has its licence and passes publint", async (name) => {
    expect(readFileSync(installed(name, "LICENSE"), "utf8")).toContain("MIT License");
    await run`${tool("publint")} run --strict ${tarball(name)}`;
  });

  it.each(libraries)("%s imports with its types", async (name) => {
    const { exports } = JSON.parse(readFileSync(installed(name, "package.json"), "utf8"));
    const entries = Object.keys(exports)
      .filter((entry) => exports[entry].types)
      .map((entry) => join("@mnemo", name, entry));
    const source = entries.map(
      (entry, index) => `import * as m${index} from "${entry}"; console.log(Object.keys(m${index}).length);`,
    );
    for (const kind of ["ts", "js"]) writeFileSync(join(project, `${name}.${kind}`), source.join("\n"));
    const here = run({ cwd: project });
    expect((await here`node ${name}.js`).stdout).toMatch(/^([1-9]\d*\n?)+$/);
    await here`${tool("tsc")} --noEmit --strict --module nodenext --types node ${name}.ts`;
    await here`${tool("attw")} --profile esm-only --no-definitely-typed ${tarball(name)}`;
  });

  it.each(packages)("%s has a README whose example prints what its comments say", async (name) => {
    const readme = readFileSync(installed(name, "README.md"), "utf8");
    const [, language, example] = /^```(js|sh)\n(.*?)^```/ms.exec(readme);
    const file = join(project, `${name}-example.${language}`);
    writeFileSync(file, example);
    writeFileSync(join(project, "question.pcm"), tone(300));
    const variables = { PATH: machine.PATH, APP_AUTH_TOKEN: "install-test" };
    const { env, listening, run: mnemo } = await installationWithXai(variables);
    if (/connectHearth|locateHearth/.test(example)) {
      mnemo(["hearth"]);
      env.MNEMO_HEARTH_PORT = String((await listening()).port);
    }
    const options = { cwd: project, env: { ...env, PATH: `${project}/node_modules/.bin:${env.PATH}` } };
    const { stdout } = await run(options)`${language === "js" ? ["node"] : ["sh", "-e"]} ${file}`;

    // A comment after a line that prints is its output, with … for whatever varies.
    const comments = example.matchAll(/(?:console\.log|stdout\.write|^mnemo ).* (?:\/\/|#) (.+)$/gm);
    const promised = [...comments].flatMap(([, text]) => text.split("…").map((part) => part.trim()));
    expect(promised).not.toEqual([]);
    for (const text of promised) expect(stdout).toContain(text);
  });
});
