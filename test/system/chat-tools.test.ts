import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Workspaces } from "@mnemo/tools";
import { expect, it, onTestFinished } from "vitest";
import { REST_MILLISECONDS } from "../../packages/terminal/src/asking/form.js";
import { openChat } from "../../packages/terminal/test/chat/open.js";
import { KEY } from "../../packages/terminal/test/chat/terminal.js";

const rest = () => sleep(REST_MILLISECONDS + 50);

async function openWithWorkspace(options = {}) {
  const chat = await openChat(options);
  const folder = mkdtempSync(join(tmpdir(), "mnemo-chat-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await new Workspaces(chat.home).add(folder);
  const path = join(folder, "list.txt");
  return {
    ...chat,
    path,
    write: { calls: [{ name: "write_file", arguments: { path, content: "leeks\n" } }] },
  };
}

it("keeps a message that is being typed when an approval opens, and writes only after a yes", async () => {
  const { terminal, xai, path, write } = await openWithWorkspace();
  xai.script(write, "Written.");
  terminal.enter("Make a list");
  terminal.type("and ");
  await terminal.shows(["Allow write_file?", "│ +leeks", "waiting for you"]);
  terminal.enter("yes also barley");
  await rest();
  expect(existsSync(path)).toBe(false);
  terminal.type(KEY.right);
  await terminal.shows("[Once]");
  terminal.type(KEY.enter);
  await terminal.shows(["Written.", /─\n and yes also barley\n─/]);
  expect(readFileSync(path, "utf8")).toBe("leeks\n");
});

it("lets no argument reorder the screen, in the dialog or beside it", async () => {
  const { terminal, xai } = await openWithWorkspace({ columns: 110 });
  xai.script({ calls: [{ name: "shell", arguments: { command: "rm notes # \u202etxt.a" } }] });
  terminal.enter("Tidy up");
  await terminal.shows(["Allow shell?", "rm notes # \\u202etxt.a", "deletes files", "Tool calls"]);
  expect(terminal.output).not.toContain("\u202e");
});

it("takes down an approval that another frontend has answered", async () => {
  const { terminal, xai, connect, write } = await openWithWorkspace();
  xai.script(write, "As you wish.");
  terminal.enter("Make a list");
  await terminal.shows("Allow write_file?");
  const other = connect();
  other.on(
    "message",
    ({ type, id }) => type === "approval" && other.respond({ type: "consent", id, choice: "no" }),
  );
  await terminal.shows(["denied in another frontend", "As you wish."], "Allow write_file?");
});

it("applies a frontend's flags to its own turns alone", async () => {
  const permissions = { mode: "auto", deny: ["write_file"] };
  const { terminal, xai, connect, path, write } = await openWithWorkspace({ permissions });
  xai.script(write, "Refused.", write);
  terminal.enter("Make a list");
  await terminal.shows(["✗ write_file", "Refused."]);
  terminal.enter("/permissions");
  await terminal.shows([/mode +auto/, /deny +write_file/]);
  connect().send({ content: "Try for me" });
  await terminal.shows("Allow write_file?");
  expect(existsSync(path)).toBe(false);
});

it("puts the model's question, and asks again until the answer fits", async () => {
  const { terminal, xai } = await openChat();
  const question = { question: "Which tea?", choices: ["Green", "Black"] };
  xai.script({ calls: [{ name: "ask_user", arguments: question }] }, "Brewing.");
  terminal.enter("Tea, please");
  await terminal.shows(["mnemo asks", "2. Black"]);
  await rest();
  terminal.enter("7");
  await terminal.shows(["Type one of those, or Esc", "2. Black"]);
  terminal.enter("2");
  await terminal.shows("Brewing.");
  expect(JSON.stringify(xai.requests.at(-1).context)).toContain("The user answered: Black");
});

it("offers a server's tools, prompts and resources, and shows progress", async () => {
  const script = fileURLToPath(
    new URL("../../packages/terminal/test/chat/tools-server.mjs", import.meta.url),
  );
  const config = `[mcp_servers.kitchen]\ncommand = ${JSON.stringify(process.execPath)}\nargs = [${JSON.stringify(script)}]\n`;
  const { terminal, xai, said } = await openChat({ config, permissions: { allow: ["kitchen__*"] } });
  xai.script({ calls: [{ name: "kitchen__boil", arguments: {} }] });
  const listing = () => {
    terminal.enter("/mcp");
    return terminal.screen();
  };
  await expect
    .poll(listing, { interval: 200, timeout: 15_000 })
    .toMatch(/kitchen +ready · 1 tool · 1 prompt/);
  terminal.enter("/tools boil");
  await terminal.shows(/kitchen__boil +Boils water/);
  terminal.type("Look in @kit");
  await terminal.shows("→ @kitchen:shelf://pantry");
  terminal.type(KEY.tab);
  await terminal.shows("Look in @kitchen:shelf://pantry");
  terminal.type(KEY.ctrlC, "/kit");
  await terminal.shows("/kitchen:recipe DISH");
  terminal.type(KEY.tab);
  terminal.enter("leek soup");
  await terminal.shows("40% warming");
  expect(said()).toEqual(["How do I cook leek soup?"]);
  terminal.enter("/mcp disable kitchen");
  await terminal.shows("kitchen is disabled.");
});
