import { readFileSync, writeFileSync } from "node:fs";
import { loadSettings } from "@mnemo/home";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { startCloudflared, startXai } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { clientOf, entryOf, SMALL_SERVER } from "../support/gateway.js";
import { fixtureServer } from "../support/gateway-command.js";
import { eventually, installation, installationWithXai } from "../support/mnemo.js";

const uri = "test://watched-resource";
const prompt = { name: "test_simple_prompt" };
const completion = (ref) => ({ ref, argument: { name: "a", value: "" } });

const audited = async (run) =>
  JSON.parse((await run(["audit", "--json"])).stdout)
    .filter(({ outcome }) => outcome !== "started")
    .map(({ server, tool, outcome, decision }) => `${server} ${tool} ${outcome} ${decision}`);

/** A frontend that answers each approval with the next choice. Resolves with the list of what it is asked. */
async function answering({ home, listening }, choices) {
  const { port } = await listening();
  const token = loadSettings(home).variables.APP_AUTH_TOKEN;
  const frontend = connectHearth({ address: () => ({ host: "127.0.0.1", port }), token, answers: true });
  onTestFinished(() => frontend.close());
  const asked = [];
  frontend.on("message", (message) => {
    if (message.type === "approval" && asked.push(message))
      frontend.respond({ type: "consent", id: message.id, choice: choices.shift() });
  });
  await frontend.command({ name: "status" });
  return { asked, frontend };
}

it("makes a public gateway ask before it serves a resource or a prompt", async () => {
  const cloudflared = await startCloudflared();
  onTestFinished(cloudflared.close);
  const mnemo = installation(cloudflared.env);
  const { run, home } = mnemo;
  run(["gateway", "docs", "--", ...fixtureServer("both")]);
  const client = await clientOf(await entryOf(home, "docs"), cloudflared.reach);
  await expect(client.readResource({ uri })).rejects.toThrow("no hearth");
  await expect(client.subscribeResource({ uri })).rejects.toThrow("no hearth");
  await expect(client.complete(completion({ type: "ref/prompt", ...prompt }))).rejects.toThrow("no hearth");

  run(["hearth"]);
  const { asked } = await answering(mnemo, ["no", "always"]);
  await expect(client.getPrompt(prompt)).rejects.toThrow("The user said no");
  for (const _ of [1, 2]) expect((await client.readResource({ uri })).contents[0].text).toContain("Words");
  expect(asked).toMatchObject([
    { origin: "gateway", name: "get_prompt", rule: "get_prompt(docs)" },
    { name: "read_resource", rule: "read_resource(docs)", detail: expect.stringContaining(uri) },
  ]);
  expect(await audited(run)).toEqual([
    "docs read_resource denied nobody",
    "docs subscribe_resource denied nobody",
    "docs complete_argument denied nobody",
    "docs get_prompt denied no",
    "docs read_resource ok always",
    "docs read_resource ok rule",
  ]);
});

it("applies deny rules to the resources and prompts of a gateway that asks nobody", async () => {
  const { run, home } = installation();
  const deny = (...rules) => writeFileSync(home.config, `[permissions]\ndeny = ${JSON.stringify(rules)}\n`);
  deny("read_file(*.pem)", "get_prompt(docs)");
  run(["gateway", "docs", "--no-tunnel", "--", ...fixtureServer("both")]);
  const client = await clientOf(await entryOf(home, "docs"));
  const key = { uri: "file:///srv/key%2Epem" };
  expect((await client.readResource({ uri })).contents).toHaveLength(1);
  await expect(client.readResource(key)).rejects.toThrow("rules forbid");
  await expect(client.subscribeResource(key)).rejects.toThrow("rules forbid");
  await expect(client.complete(completion({ type: "ref/resource", ...key }))).rejects.toThrow("rules forbid");
  await expect(client.getPrompt(prompt)).rejects.toThrow("The rule is get_prompt(docs).");
  await expect(client.complete(completion({ type: "ref/prompt", ...prompt }))).rejects.toThrow(
    "rules forbid",
  );

  deny("docs__*");
  await eventually(() => expect(client.readResource({ uri })).rejects.toThrow("The rule is docs__*."));
  expect([
    await client.listResources(),
    await client.listResourceTemplates(),
    await client.listPrompts(),
  ]).toEqual([{ resources: [] }, { resourceTemplates: [] }, { prompts: [] }]);
});

it("asks and runs hooks once when the hearth reads a gateway's resource", async () => {
  const mnemo = await installationWithXai();
  const { run, home, xai } = mnemo;
  writeFileSync(home.config, '[[hooks]]\nevent = "before"\ncommand = "echo before >> heard"\n');
  run(["gateway", "docs", "--no-tunnel", "--permission-mode", "ask", "--", ...fixtureServer("both")]);
  await entryOf(home, "docs");
  run(["hearth"]);
  const { asked, frontend } = await answering(mnemo, ["once"]);
  await eventually(async () =>
    expect(JSON.stringify(await frontend.command({ name: "tools" }))).toContain("read_resource"),
  );

  xai.script({ calls: [{ name: "read_resource", arguments: { server: "docs", uri } }] }, "Done.");
  expect((await run(["-p", "Read."])).stdout).toBe("Done.\n");
  expect(asked).toMatchObject([{ origin: "text" }]);
  expect(await audited(run)).toContain("docs read_resource ok hearth");
  expect(readFileSync(home.path("heard"), "utf8")).toBe("before\n");
});

it("has -p say that a gateway denied the provider's call for want of someone to ask", async () => {
  const cloudflared = await startCloudflared();
  onTestFinished(cloudflared.close);
  const xai = await startXai({ reach: cloudflared.reach });
  onTestFinished(() => xai.close());
  const { run, home } = installation({
    ...cloudflared.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
  });
  run(["gateway", "tools", "--", ...SMALL_SERVER]);
  await entryOf(home, "tools");
  xai.script({
    hosted: [{ type: "mcp", server: "tools", name: "echo", arguments: { text: "a" } }],
    text: "Over.",
  });
  expect(await run(["-p", "Echo."])).toMatchObject({
    exitCode: 0,
    stdout: "Over.\n",
    stderr: expect.stringMatching(/tools__echo at a gateway was denied.*nobody could be asked.*allow rule/),
  });
});
