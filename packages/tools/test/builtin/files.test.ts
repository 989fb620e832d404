import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, linkSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { replaceText } from "../../src/builtin/files/change.js";
import { Bounds } from "../../src/builtin/files/confine.js";
import { builtinTools } from "../../src/index.js";
import { workbench } from "./support.js";

describe("confinement", () => {
  it("offers no file tool and no shell without a workspace", () => {
    const tools = builtinTools({ ...workbench().options, workspaces: () => [] });
    expect(tools.map((tool) => tool.name)).toEqual(["web_fetch", "ask_user", "task_list"]);
  });

  it.each([
    ["../work-outside/note.txt", "outside_workspace"],
    ["out/note.txt", "outside_workspace"],
    ["out/../work-outside/note.txt", "outside_workspace"],
    ["missing/../out/note.txt", "outside_workspace"],
    ["missing/../out/new/file.txt", "outside_workspace"],
    ["out/note.txt/below", "outside_workspace"],
    ["dangling", "outside_workspace"],
    ["~/.config/mnemo/secrets.env", "private_path"],
    [".config/mnemo/data/continuity.json", "private_path"],
    ["soft", "private_path"],
    ["hard", "private_path"],
    ["log.jsonl", "private_path"],
    ["me/protocol.md", "private_path"],
    ["dotfiles/mcp.json", "private_path"],
  ])("refuses %s", async (path, code) => {
    const { work, home, put, call } = workbench({
      env: (work) => ({
        MNEMO_CONVERSATION_JSONL: `${work}/log.jsonl`,
        MNEMO_CONTINUITY_JSON: `${work}/me/a.json`,
      }),
    });
    symlinkSync("../work-outside", join(work, "out"));
    symlinkSync("../work-outside/new.txt", join(work, "dangling"));
    symlinkSync(home.secrets, join(work, "soft"));
    linkSync(home.secrets, join(work, "hard"));
    symlinkSync(put("dotfiles/mcp.json", "hidden-word"), home.path("mcp.json"));
    put("log.jsonl", "hidden-word");
    await expect(call("read_file", { path })).rejects.toMatchObject({ code });
    await expect(call("write_file", { path, content: "x" })).rejects.toMatchObject({ code });
    await expect(call("grep", { path, pattern: "." })).rejects.toMatchObject({ code });
    expect(await call("grep", { pattern: "hidden-word" })).toBe("Nothing matches.");
  });

  it("keeps /proc closed when the workspace is the root", () => {
    expect(() => new Bounds(workbench().home, ["/"]).resolve("/proc/self/environ")).toThrow("closed");
  });

  it("names the real path, and does not write git's files under another name", async () => {
    const { work, put, tool, call } = workbench();
    symlinkSync(put("run.sh", "a\n"), join(work, "notes.txt"));
    symlinkSync(put(".git/config", ""), join(work, "todo.txt"));
    await call("read_file", { path: "run.sh" });
    expect(await tool("write_file").inspect({ path: "notes.txt", content: "b\n" })).toEqual({
      effect: "change",
      subject: `${work}/run.sh`,
      diff: `--- ${work}/run.sh\n+++ ${work}/run.sh\n@@ -1,1 +1,1 @@\n-a\n+b\n`,
    });
    await expect(call("write_file", { path: "todo.txt", content: "x" })).rejects.toMatchObject({
      code: "git_path",
    });
  });

  it("does nothing if the path or the file changed while the user was asked", async () => {
    const { work, put, call } = workbench();
    const script = put("run.sh", "same");
    const swap = () => {
      rmSync(put("a.txt", ""));
      symlinkSync(script, join(work, "a.txt"));
    };
    put("a.txt", "same");
    for (const path of ["a.txt", "run.sh"]) await call("read_file", { path });
    await expect(call("write_file", { path: "a.txt", content: "x" }, { between: swap })).rejects.toThrow(
      "changed",
    );
    const between = () => put("run.sh", "the user's own edit");
    await expect(call("write_file", { path: "run.sh", content: "x" }, { between })).rejects.toThrow(
      "changed",
    );
    expect(readFileSync(script, "utf8")).toBe("the user's own edit");
  });
});

describe("reading", () => {
  it("pages through a file within the size of a result", async () => {
    const { put, call } = workbench({ config: "[limits]\ntool_result_bytes = 214" });
    put("a.txt", "one\ntwo\nthree\n");
    expect(await call("read_file", { path: "a.txt" })).toBe(
      "1\tone\n2\ttwo\n[The file has 3 lines. Read on from line 3.]",
    );
    expect(await call("read_file", { path: "a.txt", line: 3 })).toBe("3\tthree");
  });

  it("shows an image, and refuses a pipe, a binary file and a large one", async () => {
    const { work, put, run } = workbench({ config: "[limits]\nfile_bytes = 10" });
    put("a.png", Buffer.from("89504e470d0a1a0a", "hex"));
    put("binary", "ab\0\0c");
    put("large", "x".repeat(11));
    execFileSync("mkfifo", [join(work, "pipe")]);
    expect((await run("read_file", { path: "a.png" })).images).toEqual([
      { mime: "image/png", base64: "iVBORw0KGgo=" },
    ]);
    await expect(run("read_file", { path: "pipe" })).rejects.toThrow("not a plain file");
    await expect(run("read_file", { path: "binary" })).rejects.toThrow("binary file");
    await expect(run("read_file", { path: "large" })).rejects.toThrow("the limit is 10");
  });

  it("lists, globs and greps as git would", async () => {
    const { put, call } = workbench();
    put(".gitignore", "\ufeffdist/\r\n*.log\r\n");
    put("src/.gitignore", "!kept.log\n");
    for (const path of ["a.ts", "src/b.ts", "src/kept.log", "src/deep/c.log", "dist/d.ts", ".git/e.ts"]) {
      put(path, "first\nNeedle\n");
    }
    expect(await call("list_files", { path: "src" })).toBe(".gitignore\nb.ts\ndeep/\nkept.log");
    expect(await call("glob", { pattern: "*.ts" })).toBe("a.ts\nsrc/b.ts");
    expect(await call("glob", { pattern: "./src/**/*.{ts,log}" })).toBe("src/b.ts\nsrc/kept.log");
    expect(await call("glob", { pattern: "*.ts", path: "dist" })).toBe("dist/d.ts");
    expect(await call("grep", { pattern: "^needle$", ignore_case: true, glob: "*.log" })).toBe(
      "src/kept.log:2:Needle",
    );
  });

  it("stops at the limit on matches, and on a pattern that would never end", async () => {
    const { put, call } = workbench();
    put("a.txt", `${"a".repeat(60)}!\n`.repeat(300));
    expect(await call("grep", { pattern: "a" })).toMatch(/a\.txt:200:a+!\n\[Stopped at 200/);
    await expect(call("grep", { pattern: "^(a+)+$" })).rejects.toThrow("takes too long");
  });
});

describe("changing", () => {
  it.each([
    ["CRLF and a mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("reads and edits a file with %s, and keeps its form and mode", async (_, save) => {
    const { put, call } = workbench();
    const path = put("a.txt", save("one\ntwö\nthree\n"));
    chmodSync(path, 0o751);
    expect(await call("read_file", { path })).toBe("1\tone\n2\ttwö\n3\tthree");
    await call("edit_file", { path, old_text: "one\ntwö", new_text: "$&\n2" });
    expect(readFileSync(path)).toEqual(save("$&\n2\nthree\n"));
    expect(statSync(path).mode & 0o777).toBe(0o751);
  });

  it("refuses an edit that is unclear or would damage the file", async () => {
    const { put, call } = workbench();
    put("a.txt", "x x");
    put("latin.txt", Buffer.from("x café", "latin1"));
    const edit = (path, old_text) => call("edit_file", { path, old_text, new_text: "y" });
    await expect(edit("a.txt", "x")).rejects.toThrow("2 times");
    await expect(edit("a.txt", "z")).rejects.toThrow("not in the file");
    await expect(edit("latin.txt", "x")).rejects.toThrow("would damage");
  });

  it("keeps every one of several edits made at once", async () => {
    const { put, call } = workbench();
    const path = put("a.txt", "a\nb\nc\n");
    await Promise.all(
      [..."abc"].map((old_text) => call("edit_file", { path, old_text, new_text: `${old_text}!` })),
    );
    expect(readFileSync(path, "utf8")).toBe("a!\nb!\nc!\n");
  });

  it("shows the whole of a large new file, and makes its folders only when run", async () => {
    const { work, tool, call } = workbench();
    const args = { path: "new/a.txt", content: "line\n".repeat(1500) };
    expect((await tool("write_file").inspect(args)).diff).toContain(
      `@@ -0,0 +1,1500 @@\n${"+line\n".repeat(1500)}`,
    );
    expect(existsSync(join(work, "new"))).toBe(false);
    await call("write_file", args);
    expect(readFileSync(join(work, args.path), "utf8")).toBe(args.content);
  });

  it("keeps each line's end when it replaces a file, and writes no \ufffd over other bytes", async () => {
    const { put, call } = workbench();
    const [mixed, latin] = [put("a.txt", "a\r\nb\nc\r\n"), put("b.txt", Buffer.from("café", "latin1"))];
    for (const path of [mixed, latin]) await call("read_file", { path });
    await call("write_file", { path: mixed, content: "A\nb\nc\n" });
    expect(readFileSync(mixed, "utf8")).toBe("A\r\nb\nc\r\n");
    await expect(call("write_file", { path: latin, content: "caf\ufffd!" })).rejects.toThrow("not UTF-8");
  });

  it("leaves mixed line ends around an edit as they were", () => {
    const around = fc.array(fc.constantFrom("a", "é", "\n", "\r\n", "\r")).map((parts) => parts.join(""));
    const change = { old_text: "<\n>", new_text: "x", replace_all: true };
    fc.assert(
      fc.property(fc.array(around, { minLength: 2 }), fc.constantFrom("<\n>", "<\r\n>"), (parts, found) => {
        expect(replaceText(parts.join(found), change)).toBe(parts.join("x"));
      }),
      { seed: 1 },
    );
  });
});

it.each(["glob", "grep"])("%s stops after 30 s, and keeps what it has found", async (name) => {
  const { put, call } = workbench();
  for (const file of ["in/a", "in/b"]) put(file, "tea");
  const late = new AbortController();
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(late.signal);
  onTestFinished(() => timeout.mockRestore());
  const query = { path: "in", pattern: name === "glob" ? "*" : "tea" };
  expect(await call(name, query)).toMatch(/^in\/a.*\nin\/b.*$/);
  expect(await call(name, query, { forbids: () => late.abort() })).toMatch(/^in\/a.*\n\[Stopped after 30 s/);
  expect(timeout).toHaveBeenCalledWith(30_000);
});
