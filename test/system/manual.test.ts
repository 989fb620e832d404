import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, it } from "vitest";
import { entryOf } from "../support/gateway.js";
import { blocksOf, ROOT } from "../support/manual.js";
import { fixtureOverHttp } from "../support/mcp-fixture/http.js";
import { eventually } from "../support/mnemo.js";
import { protectedServer } from "../support/oauth-server.js";
import { blockOf, reader } from "../support/reader.js";

const ANOTHER_TERMINAL = /^# In another terminal.*/m;

/** Blocks that end by themselves: the page, words in the block, and words that it prints. */
const WALK = [
  ["commands", "dentist", "You said: Dear boiler man"],
  ["commands", "--allow", "You said: What changed today?"],
  ["commands", "mnemo notify", "backup.sh: command not found"],
  ["memory", "POL-358", '"text":"Dear boiler man'],
  ["import", "memory export", "turns to history.md"],
  ["import", "memory attach", "with 1 note"],
  ["mcp-config", "workspace add", "Tools may now work in"],
  ["tools", "workspace add", "projects/garden"],
  ["recipes-running", "journal.yaml", "Planted the beans.\nIt rained."],
  ["audit", "mnemo audit", "No tool calls found"],
  ["doctor", "--json", '{"ok":true'],
  ["protocol", "frontend.py", "You said: A typed line"],
  ["voice", "question.wav", "mnemo: I am listening."],
  ["mcp-auth", "mcp auth", "Signed in"],
  ["backup", "mnemo restore", "Restored"],
];

it("runs the manual's shell blocks as they are written, one after another in one home", async () => {
  const { dir, home, placeholders, write, shell } = await reader({ BROWSER: "browser" });
  write("letter.txt", "Dear boiler man");
  write("leaf.png", readFileSync(join(ROOT, "docs/images/web.png")));
  write("bin/browser", '#!/bin/sh\nexec curl --silent --location "$1"\n');
  await shell("git init --quiet; mkdir -p code/app projects/garden usb; espeak-ng -w question.wav Hello");
  Object.assign(placeholders, {
    "https://wiki.example/mcp": (await protectedServer(fixtureOverHttp())).url,
    "/mnt/usb": join(dir, "usb"),
    FILE: "usb/*.tar.gz",
  });

  for (const [name, words, printed] of WALK) {
    const input = name === "protocol" ? "A typed line\n" : "";
    expect((await shell(blockOf(name, words), { input })).all).toContain(printed);
  }
  expect(readFileSync(home.path("inbox.jsonl"), "utf8")).toContain("The nightly backup failed.");
}, 180_000);

it("gives the model the tools of each gateway that the manual starts", async () => {
  const { home, xai, cloudflared, placeholders, write, shell, start } = await reader();
  write("graph.jsonl", '{"type":"entity","name":"Boiler","entityType":"thing","observations":[]}');
  const { token } = await cloudflared.createTunnel(
    "files.example.com",
    `http://127.0.0.1:${placeholders[2095]}`,
  );
  placeholders.COMMAND = "npx -y @modelcontextprotocol/server-filesystem ~/notes";

  async function toolsOf(block, label, before = "") {
    const gateway = start(before + block);
    await gateway.prints("is public");
    await shell("mnemo -p Hello");
    const { url } = await entryOf(home, label);
    await gateway.stop();
    return { url, tools: JSON.stringify(xai.requests.at(-1).mcpTools) };
  }
  const whole = await toolsOf(blockOf("gateway", "files -- npx"), "files");
  expect(whole.tools).toContain("write_file");
  const fewer = await toolsOf(blockOf("gateway", "--allow"), "files");
  expect(fewer.tools).toContain("list_directory");
  expect(fewer.tools).not.toContain('"write_file"');
  expect((await toolsOf(blockOf("gateway", "--env"), "graph")).tools).toContain("read_graph");
  expect((await toolsOf(blockOf("presence", "gateway"), "cozy-presence")).tools).toContain("search_memory");
  const named = await toolsOf(blockOf("gateway", "--hostname"), "files", `TUNNEL_TOKEN=${token} `);
  expect(named).toEqual({ url: "https://files.example.com/mcp", tools: whole.tools });
}, 180_000);

it("runs every program in the manual, which prints what its comments say", async () => {
  const tokens = { APP_AUTH_TOKEN: "the-hearth-token", MCP_AUTH_TOKEN: "the-gateway-token" };
  const { dir, home, xai, listening, typed, write, shell, start } = await reader(tokens);
  const [gateway, curls] = blockOf("commands-over-channels", "curl").split(ANOTHER_TERMINAL);
  const [hub, notepad] = blockOf("cmcp", "cmcp-client").split(ANOTHER_TERMINAL);
  for (const text of ["mnemo hearth", gateway, hub]) start(text);
  await Promise.all([listening(), entryOf(home, "demo"), entryOf(home, "hub")]);
  start(notepad);
  expect((await shell(curls)).stdout).toContain(curls.split('"…"').at(-1));

  const programs = blocksOf("js", "ts").map((block, index) => ({ ...block, file: `${index}.${block.lang}` }));
  for (const { page, text, file } of programs) {
    write(file, typed(text));
    const promised = [...text.matchAll(/console\.log.* \/\/ (.+)$/gm)].map(([, line]) => line);
    expect(promised, `A program in ${page} must print something, and say what in a comment.`).not.toEqual([]);
    const program = start(`node --import tsx ${file}`);
    for (const line of promised) await program.prints(line);
    // One that offers a tool stays, to be called below.
    if (!text.includes("registerTool"))
      expect(await program.ended).toMatchObject({ exitCode: 0, stderr: "" });
  }
  const calls = [
    { name: "client-desk__shout", arguments: { text: "quiet words" } },
    { name: "client-cmcp-notepad__jot", arguments: { line: "Buy oil" } },
  ];
  await eventually(async () => {
    xai.script({ calls }, "Done.");
    await shell("mnemo -p Go --permission-mode auto");
    expect(JSON.stringify(xai.requests.at(-1).body)).toMatch(/QUIET WORDS.*Buy oil/);
  });

  const withTypes = programs.filter(({ lang }) => lang === "ts");
  const packages = withTypes.flatMap(({ text }) => text.match(/(?<=@mnemo\/)[\w-]+/g));
  const tsc = join(ROOT, "node_modules/.bin/tsc");
  await execa({ cwd: join(ROOT, "packages") })`${tsc} --build ${[...new Set(packages)]}`;
  const files = withTypes.map(({ file }) => file);
  await execa({ cwd: dir })`${tsc} --noEmit --strict --skipLibCheck --module nodenext --types node ${files}`;
}, 180_000);
