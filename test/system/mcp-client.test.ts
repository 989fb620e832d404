import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { locateHome } from "@mnemo/home";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { configOf, never, poolOf, SECRET, scratch } from "../../packages/mcp-client/test/support.js";
import { pythonWith } from "../../scripts/peers.js";
import { officialServer } from "../support/gateway-command.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const stdio = ([command, ...args], env = {}) => ({ transport: "stdio", command, args, env });
const sdk = (...words) => [process.execPath, path("../../packages/mcp-client/test/sdk-server.js"), ...words];
/** Runs `script` in a shell, which then becomes the server. */
const wrapped = (script, server) => ["sh", "-c", `${script}; exec "$@"`, "sh", ...server];
const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });
const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));

describe("real servers", () => {
  it("everything, filesystem and memory work side by side", async () => {
    const folder = scratch();
    const sample = async () => ({ text: "A sampled line", model: "scripted" });
    const home = locateHome({
      MNEMO_HOME: scratch(),
      PATH: process.env.PATH,
      XAI_API_KEY: SECRET,
      SSL_CERT_DIR: folder,
      https_proxy: "http://127.0.0.1:9",
      HTTP_PROXY: "http://user:password@127.0.0.1:9",
    });
    const { pool, call } = await poolOf(
      [
        configOf("all", stdio(officialServer("everything", "stdio"), { OWN: "given" })),
        configOf("files", stdio(officialServer("filesystem", folder))),
        configOf("graph", stdio(officialServer("memory"), { MEMORY_FILE_PATH: join(folder, "graph.jsonl") })),
      ],
      { sample, home },
    );
    expect(pool.status()).toMatchObject(Array(3).fill({ state: "ready", dropped: [] }));

    const env = Object.keys(JSON.parse((await call("all__get-env")).text));
    expect(env.filter((name) => !name.startsWith("MNEMO_TETHER_")).sort()).toEqual([
      "OWN",
      "PATH",
      "SSL_CERT_DIR",
      "https_proxy",
    ]);
    expect((await call("all__get-tiny-image")).images).toMatchObject([{ mime: "image/png" }]);
    const weather = await call("all__get-structured-content", { location: "Chicago" });
    expect(JSON.parse(weather.text)).toHaveProperty("humidity");
    const progress = vi.fn();
    await call("all__trigger-long-running-operation", { duration: 0.1, steps: 2 }, { progress });
    expect(progress).toHaveBeenCalledWith({ progress: 1, total: 2 });

    const user = {
      approve: async () => "once",
      ask: async () => ({ action: "accept", content: { name: "Ada" } }),
    };
    await until(async () =>
      expect((await call("all__trigger-elicitation-request", {}, { user })).text).toContain("Ada"),
    );
    expect((await call("all__trigger-sampling-request", { prompt: "Hi" }, { user })).text).toContain(
      "A sampled line",
    );
    expect(await pool.getPrompt("all", "args-prompt", "state=Texas Austin", never)).toContain(
      "Austin, Texas",
    );
    const [{ mention }] = pool.completeMention("all:");
    expect((await pool.readMentions(`Read @${mention}`, never)).texts[0]).toContain("Everything Server");

    const content = "🦉 ü ".repeat(40_000);
    await call("files__write_file", { path: join(folder, "owls.txt"), content });
    expect(await call("files__read_text_file", { path: join(folder, "owls.txt") })).toEqual({
      text: content,
    });
    expect(await call("files__read_text_file", { path: join(folder, "none") })).toMatchObject({
      isError: true,
    });

    await call("graph__create_entities", {
      entities: [{ name: "Ada", entityType: "person", observations: [] }],
    });
    expect((await call("graph__search_nodes", { query: "ada" })).text).toContain("person");
  });

  it("a Python server works", { timeout: 180_000 }, async () => {
    const command = [await pythonWith("mcp==2.4.0"), path("../support/mcp-server.py")];
    const { pool, tool, call } = await poolOf([configOf("py", stdio(command))]);
    expect(tool("py__mirror").parameters.properties.point).toMatchObject({ required: ["x", "y"] });
    expect(JSON.parse((await call("py__mirror", { point: { x: 1, y: 2 } })).text)).toEqual({ x: 2, y: 1 });
    expect(await call("read_resource", { server: "py", uri: "greeting://Ada" })).toEqual({
      text: "Grüß dich, Ada",
    });
    expect(await pool.getPrompt("py", "review", "Rust", never)).toBe("Review this Rust for bugs.");
  });
});

describe("a stdio server", () => {
  it("connects though it is slow, noisy, or deaf or fatal to the probe", async () => {
    const unlessProbe = (then) =>
      `read -r line; case $line in *server/discover*) ${then};; esac; { echo "$line"; cat; } | "$@"; exit`;
    const servers = {
      modern: sdk("modern"),
      slow: sdk("modern", "3200"),
      noisy: wrapped(`echo Welcome; echo '{"level":"info"}'`, sdk("legacy")),
      deaf: wrapped(unlessProbe("read -r line"), sdk("legacy")),
      fatal: wrapped(unlessProbe("exit 1"), sdk("legacy")),
    };
    const { pool, call } = await poolOf(
      Object.entries(servers).map(([name, words]) => configOf(name, stdio(words))),
    );
    expect(pool.status().flatMap(({ name, reason }) => (reason ? `${name}: ${reason}` : []))).toEqual([]);
    for (const name of Object.keys(servers))
      expect(await call(`${name}__locate`, { region: name })).toEqual({ text: name });
  });

  it("that cannot start says why, with its stderr and no secret", async () => {
    const { pool } = await poolOf([
      configOf("absent", stdio(["mnemo-no-such-command"])),
      configOf("lost", { ...stdio(sdk("legacy")), cwd: join(scratch(), "gone") }),
      configOf("broken", stdio(["sh", "-c", `echo "Bad key ${SECRET}" >&2; exit 3`])),
    ]);
    const [absent, lost, broken] = pool.status();
    expect(absent.reason).toContain("mnemo-no-such-command was not found");
    expect(lost.reason).toContain("gone does not exist");
    expect(broken).toMatchObject({
      reason: expect.stringContaining("status 3"),
      stderr: expect.stringContaining("Bad key"),
    });
    expect(broken.stderr).not.toContain(SECRET);
  });

  it("that dies fails its call and comes back", async () => {
    const file = join(scratch(), "pid");
    const config = configOf("s", stdio(wrapped(`echo $$ > ${file}`, sdk("legacy"))));
    const { call } = await poolOf([config], { timing: { firstRetryMs: 10 } });
    const progress = () => process.kill(Number(readFileSync(file, "utf8")), "SIGKILL");
    await expect(call("s__wait", {}, { progress })).rejects.toThrow("ended by SIGKILL");
    await until(async () => expect(await call("s__locate", { region: "back" })).toEqual({ text: "back" }));
  });

  it("cannot see mnemo's home from a sandbox", async () => {
    const { home, pool } = await poolOf([]);
    writeFileSync(home.secrets, "KEY=private\n");
    const endpoint = { ...stdio(wrapped(`cat ${home.secrets} >&2`, sdk("legacy"))), cwd: path("../..") };
    pool.sync([configOf("open", endpoint), configOf("boxed", endpoint, { sandbox: true })]);
    await pool.settled(25_000);
    expect(pool.status()).toMatchObject([
      { state: "ready", stderr: "KEY=private" },
      { state: "ready", stderr: expect.stringContaining("No such file") },
    ]);
  });

  it("leaves no orphan when the hearth is killed", async () => {
    const dir = scratch();
    const file = join(dir, "pids");
    const [command, ...args] = wrapped(`trap '' TERM HUP; sleep 60 & echo $$ $! > ${file}`, sdk("legacy"));
    writeFileSync(join(dir, "mcp.json"), JSON.stringify({ mcpServers: { s: { command, args } } }));
    const env = {
      PATH: process.env.PATH,
      HOME: dir,
      MNEMO_HOME: dir,
      MNEMO_HEARTH_PORT: "0",
      MNEMO_EMBEDDER: "none",
    };
    const hearth = spawn(process.execPath, [path("../../packages/cli/dist/main.js"), "hearth"], {
      env,
      stdio: "ignore",
    });
    onTestFinished(() => void hearth.kill("SIGKILL"));
    const pids = await until(() => /(\d+) (\d+)\n/.exec(readFileSync(file, "utf8")).slice(1));
    expect(pids.filter(isAlive)).toEqual(pids);
    hearth.kill("SIGKILL");
    await once(hearth, "exit");
    await until(() => expect(pids.filter(isAlive)).toEqual([]));
  });
});
