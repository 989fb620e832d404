import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { calling, said, serveMcp, workspaceOf } from "../../packages/hearth-core/test/tool-support.js";
import { eventually, installationWithXai } from "../support/mnemo.js";

const lines = (xai) =>
  xai.requests
    .at(-1)
    .context.slice(1)
    .map(({ role, text }) => `${role}: ${text}`);

it("finds and calls one of 30 MCP tools on xAI, and knows its result a turn later", async () => {
  const { home, run, xai } = await installationWithXai();
  const url = await serveMcp((server) => {
    for (let room = 1; room <= 30; room++)
      server.registerTool(`room${room}`, { description: `The temperature of room ${room}` }, () =>
        said(`${room}.5 degrees`),
      );
  });
  await workspaceOf({ home });
  writeFileSync(home.path("mcp.json"), JSON.stringify({ mcpServers: { house: { url } } }));
  writeFileSync(home.config, 'store = false\n[permissions]\nmode = "auto"\n');
  xai.script(calling("find_tools", { query: "house__room17" }), calling("house__room17"), "It is mild.");
  expect(await run(["-p", "How warm is room 17?"])).toMatchObject({ exitCode: 0, stdout: "It is mild.\n" });
  await run(["-p", "How warm exactly?"]);
  expect(lines(xai)).toContain("result: 17.5 degrees");
  expect(xai.requests.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
});

it("tells a Chat Completions server of a failed call, a cancelled one and one that a crash cut off", async () => {
  const { home, run, xai, killHearth } = await installationWithXai();
  const folder = await workspaceOf({ home });
  writeFileSync(
    home.config,
    `provider = "box"\nrecall = "off"\n[providers.box]\nbase_url = "${xai.baseUrl}"\nmodel = "grok-4.7"\n` +
      'api_key_env = "XAI_API_KEY"\n[permissions]\nmode = "auto"\n',
  );
  const payments = join(folder, "payments");
  const paid = (count) =>
    eventually(() =>
      expect(existsSync(payments) && readFileSync(payments, "utf8")).toBe("paid\n".repeat(count)),
    );
  writeFileSync(
    join(folder, "pay.sh"),
    'echo paid >> payments\n[ "$1" = slowly ] && sleep 30\necho No receipt\nexit 3\n',
  );
  const slowly = calling("shell", { command: "sh pay.sh slowly" });

  xai.script(calling("shell", { command: "sh pay.sh" }), { error: "no-credits" });
  expect((await run(["-p", "Pay the gas"])).exitCode).toBe(1);

  xai.script(slowly);
  const cancelled = run(["-p", "Pay the rent"]);
  await paid(2);
  cancelled.kill("SIGINT");
  await cancelled;

  xai.script(slowly);
  const crashed = run(["-p", "Pay the tax"]);
  await paid(3);
  await killHearth();
  crashed.kill("SIGKILL");

  expect((await run(["-p", "What is paid?"])).exitCode).toBe(0);
  const unknown = expect.stringMatching(/^result: This call began, and how it ended is not known/);
  expect(lines(xai)).toEqual([
    "user: Pay the gas",
    'call: shell({"command":"sh pay.sh"})',
    expect.stringMatching(/^result: The call failed: .*No receipt/s),
    expect.stringMatching(/^assistant: \[No reply to this message is on record/),
    "user: Pay the rent",
    'call: shell({"command":"sh pay.sh slowly"})',
    unknown,
    expect.stringMatching(/^assistant: \[The user cancelled/),
    "user: Pay the tax",
    'call: shell({"command":"sh pay.sh slowly"})',
    unknown,
    expect.stringMatching(/^assistant: \[No reply to this message is on record/),
    "user: What is paid?",
  ]);
});
