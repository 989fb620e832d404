import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { workbench } from "../../packages/tools/test/builtin/support.js";

const BEAT = "(trap '' TERM; while :; do echo . >> beats; sleep 0.02; done) &";

async function expectStopped(work) {
  const beats = () => readFileSync(join(work, "beats"), "utf8");
  const before = beats();
  await delay(200);
  expect(beats()).toBe(before);
}

describe.each(["always", "never"])("with sandbox = %s", (sandbox) => {
  const bench = (more = "") =>
    workbench({
      config: `[shell]\nsandbox = "${sandbox}"\n${more}`,
      env: () => ({ XAI_API_KEY: "key", EDITOR: "ed" }),
    });

  it("gives output and the exit code, with no input and only the chosen variables", async () => {
    const { work, put, run, call } = bench('env = ["EDITOR"]');
    put("sub/a.txt", "");
    put(".bashrc", "echo from bashrc");
    const command = 'cat; touch b.txt; pwd; echo "$EDITOR:$XAI_API_KEY:$SOME_TOKEN"';
    expect(await call("shell", { command, cwd: "sub" })).toBe(`${work}/sub\ned::`);
    expect(await run("shell", { command: "echo oh >&2; exit 3" })).toEqual({
      text: "Exit code 3.\noh",
      isError: true,
    });
  });

  it("ends the whole family at the time-out, and keeps what was printed", async () => {
    const { work, call } = bench("max_seconds = 1");
    const text = await call("shell", { command: `${BEAT} echo begun; wait`, timeout_seconds: 99 });
    expect(text).toMatch(/^Stopped after 1 s, and it may have had its effect\..*\nbegun/);
    await expectStopped(work);
  });

  it("ends it on a cancel", async () => {
    const { work, call } = bench();
    const cancel = new AbortController();
    const running = call("shell", { command: `${BEAT} wait` }, { signal: cancel.signal });
    await vi.waitUntil(() => existsSync(join(work, "beats")), 10_000);
    cancel.abort();
    await expect(running).rejects.toThrow("aborted");
    await expectStopped(work);
  });

  it("keeps the start and the end of a flood", async () => {
    const text = await bench().call("shell", { command: "seq 2000000" });
    expect(text.length).toBeLessThan(2_000_000);
    expect([text.slice(0, 4), text.slice(-8)]).toEqual(["1\n2\n", "\n2000000"]);
    expect(text).toContain("left out");
  });
});

describe("the default sandbox", () => {
  it("hides the home, a moved log and a linked file, and keeps them in place", async () => {
    const { home, put, call } = workbench({
      env: (work) => ({ MNEMO_CONVERSATION_JSONL: `${work}/log.jsonl` }),
    });
    put("log.jsonl", "hidden-word");
    put("plain.txt", "plain-word\n");
    symlinkSync(put("dotfiles/mcp.json", "hidden-word"), home.path("mcp.json"));
    await call("shell", {
      command: "echo x > .config/mnemo/config.toml; echo x > log.jsonl; mv .config a; mv dotfiles b",
    });
    const text = await call("shell", {
      command: "grep -rhs -e -word . ../work-outside; ls -A .config/mnemo",
    });
    expect(text).toBe("plain-word");
    expect([home.config, home.conversation].map((path) => readFileSync(path, "utf8"))).toEqual([
      "",
      "hidden-word",
    ]);
  });

  it.each([
    ["", "notes"],
    ["hidden = []", "key token notes"],
    ['hidden = ["~/notes", "~/.config", "~/absent"]', "key token"],
  ])("hides credentials, given %j", async (setting, seen) => {
    const { put, call, tool } = workbench({ config: `[shell]\n${setting}` });
    put(".ssh/id", "key\n");
    put(".netrc", "token\n");
    put("notes/a", "notes\n");
    const args = { command: "echo $(cat .ssh/id .netrc notes/a 2>/dev/null)" };
    expect(await call("shell", args)).toBe(seen);
    expect(tool("shell").inspect(args).warning).toBeUndefined();
  });

  it("lets the workspace change, but not git's hooks or a folder outside", async () => {
    const { root, work, put, call } = workbench();
    put(".git/hooks/sample", "");
    await call("shell", {
      command: "touch made .git/index .git/hooks/made ../work-outside/made; mv .git other",
    });
    const made = ["made", ".git/index", ".git/hooks/made", "other"].filter((path) =>
      existsSync(join(work, path)),
    );
    expect(made).toEqual(["made", ".git/index"]);
    expect(existsSync(join(root, "work-outside/made"))).toBe(false);
    expect(await call("shell", { command: `test -w ${process.execPath} || echo read-only` })).toBe(
      "read-only",
    );
  });

  it("names the cures where bubblewrap is refused its namespaces", async () => {
    const command = "echo 'bwrap: setting up uid map: Permission denied' >&2; exit 1";
    expect(await workbench().call("shell", { command })).toMatch(/AppArmor profile.*shell\.sandbox/);
  });

  it("shows no process from outside", async () => {
    const other = spawn("sleep", ["60"]);
    onTestFinished(() => void other.kill());
    const command = `grep -sc sleep /proc/${other.pid}/comm || echo unseen`;
    expect(await workbench({ config: '[shell]\nsandbox = "never"' }).call("shell", { command })).toBe("1");
    expect(await workbench().call("shell", { command })).toContain("unseen");
  });

  it("has a network unless told otherwise", async () => {
    const server = createServer((socket) => socket.end("hello")).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => void server.close());
    const command = `cat < /dev/tcp/127.0.0.1/${server.address().port}`;
    expect(await workbench().call("shell", { command })).toBe("hello");
    expect(await workbench({ config: "[shell]\nnetwork = false" }).call("shell", { command })).toContain(
      "refused",
    );
  });
});
