import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readGateways } from "@mnemo/home";
import { scratchHome, startEmbeddings } from "@mnemo/testkit";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { execa } from "execa";
import { expect, it, onTestFinished, vi } from "vitest";
import { eventually, installationWithXai, MAIN } from "../support/mnemo.js";

vi.setConfig({ testTimeout: 90_000 });

/** The command in a folder of its own, laid out as npm does it, with a home that is apart from it. */
async function installed(variables: Record<string, string> = {}) {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const [folder, state] = [join(scratch.dir, "mnemo"), join(scratch.dir, "state")];
  const mnemo = await installationWithXai({ XDG_STATE_HOME: state, ...variables });
  const sqlite = realpathSync(join(MAIN, "../../node_modules/@photostructure/sqlite"));
  const loader = dirname(createRequire(join(sqlite, "package.json")).resolve("node-gyp-build"));
  const filter = (path: string) => !/\/onnx\/|sqlite\/src$/.test(path);
  const install = (id: string): void => {
    rmSync(folder, { recursive: true, force: true });
    cpSync(dirname(MAIN), join(folder, "dist"), { recursive: true, filter });
    cpSync(join(MAIN, "../../package.json"), join(folder, "package.json"));
    cpSync(sqlite, join(folder, "node_modules/@photostructure/sqlite"), { recursive: true, filter });
    cpSync(loader, join(folder, "node_modules/node-gyp-build"), { recursive: true });
    const description = join(folder, "dist/build.json");
    writeFileSync(description, JSON.stringify({ ...JSON.parse(readFileSync(description, "utf8")), id }));
  };
  const start = (...words: string[]) => {
    const options = { env: mnemo.env, extendEnv: false, reject: false, stdin: "ignore" } as const;
    const child = execa(process.execPath, [join(folder, "dist/main.js"), ...words], options);
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  };
  install("first");
  const copies = () => readdirSync(join(state, "mnemo/builds")).filter((name) => !name.includes("."));
  const uninstall = () => rmSync(folder, { recursive: true });
  return { ...mnemo, scratch, state, install, uninstall, start, copies };
}

it("keeps a hearth, its workers and a gateway whole when every installed file has gone", async () => {
  const embedder = await startEmbeddings();
  onTestFinished(() => embedder.close());
  const { home, run, xai, start, listening, uninstall, scratch, turns } = await installed(embedder.env);
  const work = join(scratch.dir, "work");
  mkdirSync(work);
  await run(["workspace", "add", work]);
  start("hearth");
  start("gateway", "hub", "--no-tunnel", "--", "mnemo", "mcp", "serve");
  await listening();
  const { url, headers } = await eventually(() => readGateways(home).servers[0] ?? expect.fail("unlisted"));
  uninstall();

  xai.script({ calls: [{ name: "shell", arguments: { command: "echo quokka > made" } }] }, "Made.");
  expect((await run(["-p", "The PIN is 4417", "--allow", "shell"])).stdout).toContain("Made.");
  expect(readFileSync(join(work, "made"), "utf8")).toBe("quokka\n");
  await eventually(() => expect(JSON.stringify(embedder.requests)).toContain("4417"));
  expect(await run(["memory", "forget", "--matching", "4417", "--yes"])).toMatchObject({ exitCode: 0 });
  expect(JSON.stringify(turns())).not.toContain("PIN is");

  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
  onTestFinished(() => client.close());
  expect((await client.listTools()).tools).not.toEqual([]);
});

it("tells of a hearth from the earlier build, and keeps its copy only while it runs", async () => {
  const { start, install, copies } = await installed();
  const hearth = async () =>
    JSON.parse((await start("doctor", "--json")).stdout).checks.find(({ check }) => check === "hearth");
  await start("-p", "Hello");
  const [first] = copies();
  expect(await hearth()).toMatchObject({ status: "ok" });

  install("second");
  expect(await hearth()).toMatchObject({ status: "warn", fix: "mnemo hearth stop && mnemo" });
  expect(await start("-p", "Again")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("another build"),
  });
  expect(copies()).toHaveLength(2);

  await start("hearth", "stop");
  await eventually(async () => {
    await start("-p", "Anew");
    expect(copies()).not.toContain(first);
  });
  expect(await hearth()).toMatchObject({ status: "ok" });
});

it("runs from the installation where no copy can be made", async () => {
  const { start, state } = await installed();
  writeFileSync(state, "A file is in the way.");
  expect(await start("-p", "Hello")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Hello") });
});
