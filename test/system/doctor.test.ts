import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomic } from "@mnemo/home";
import { scratchHome, startEmbeddings } from "@mnemo/testkit";
import { execa } from "execa";
import { expect, it, onTestFinished, vi } from "vitest";
import { greeter } from "../../packages/hearth-core/test/tool-support.js";
import { findHearth } from "../../packages/ops/src/hearth/target.js";
import { serve } from "../support/gateway-command.js";
import { installation, installationWithXai, MAIN } from "../support/mnemo.js";
import { noSpecification, startTestQdrant } from "../support/qdrant.js";

vi.setConfig({ testTimeout: 90_000 });

async function examine({ run }) {
  const { checks } = JSON.parse((await run(["doctor", "--json"])).stdout);
  return Object.fromEntries(checks.map((finding) => [finding.check, finding]));
}

const follow = ({ env }, { fix }, input = "") =>
  execa("sh", ["-c", `mnemo() { "${process.execPath}" "${MAIN}" "$@"; }; ${fix}`], {
    env,
    extendEnv: false,
    input,
  });

it("passes a sound provider, embedder and gateway, and knows a blanked server", async () => {
  const embedder = await startEmbeddings();
  onTestFinished(() => embedder.close());
  const mnemo = await installationWithXai(embedder.env);
  writeAtomic(mnemo.home.gateways, JSON.stringify({ servers: [{ label: "hi", url: await greeter() }] }));
  writeAtomic(
    mnemo.home.path("mcp.json"),
    '{"mcpServers": {"db": {"command": "db", "env": {"A": "[redacted]"}}}}',
  );
  expect(await examine(mnemo)).toMatchObject({
    provider: { status: "ok", detail: "xai takes XAI_API_KEY, from environment." },
    embedder: { status: "ok", detail: expect.stringMatching(/\d+ dimensions/) },
    "gateway hi": { status: "ok", detail: "Ready, with 1 tool." },
    "mcp db": { status: "fail", detail: expect.stringContaining("a backup left a value out") },
  });
});

it.skipIf(noSpecification)(
  "passes Qdrant once its own advice is followed",
  { timeout: 300_000 },
  async () => {
    const [qdrant, embedder] = await Promise.all([startTestQdrant(), startEmbeddings()]);
    onTestFinished(async () => void (await Promise.all([qdrant.close(), embedder.close()])));
    const mnemo = installation({ ...embedder.env, QDRANT_URL: qdrant.url, QDRANT_API_KEY: qdrant.apiKey });
    writeAtomic(mnemo.home.conversation, '{"role":"user","text":"Green tea"}\n');
    await follow(mnemo, (await examine(mnemo)).qdrant);
    expect(await examine(mnemo)).toMatchObject({ qdrant: { status: "ok" }, index: { detail: "Sound." } });
  },
);

it.each([
  ["secrets.env", "QDRANT_URL="],
  ["config.toml", "[qdrant]\nurl = "],
])("points to %s when it holds the address of a server that is down", async (file, start) => {
  const gone = await startEmbeddings();
  await gone.close();
  const mnemo = installation();
  writeAtomic(mnemo.home.path(file), `${start}"${new URL(gone.env.MNEMO_EMBEDDER).origin}"\n`);
  expect((await examine(mnemo)).qdrant).toMatchObject({ status: "fail", fix: expect.stringContaining(file) });
});

it.each(["secrets.env", "account-1", "canary"])("replaces a refused key kept as %s", async (where) => {
  const mnemo = await installationWithXai({ XAI_API_KEY: "" });
  if (where === "secrets.env") writeAtomic(mnemo.home.secrets, "export XAI_API_KEY=xai-wrong\n");
  else await mnemo.run(["login", "--no-check", "--label", where], { input: "xai-wrong" });
  const { provider } = await examine(mnemo);
  expect(JSON.stringify(provider)).not.toContain("canary");
  await follow(mnemo, provider, mnemo.xai.apiKey);
  expect((await examine(mnemo)).provider.detail).toBe("xai takes the stored account.");
});

it("on a paired machine, reaches the hearth, and says which home a command works on", async () => {
  const [host, guest] = [installation(), installation()];
  await host.run(["-p", "Quokka"]);
  expect((await host.run(["pair"])).stderr).toContain("no other machine can reach");
  const invitation = await host.run(["pair", "--address", "127.0.0.1"]);
  expect(invitation.stderr).not.toContain("warning");
  await guest.run(["pair", invitation.stdout.trim(), "--name", "laptop"]);
  expect(await examine(guest)).toMatchObject({ hearth: { status: "ok" }, provider: { status: "skip" } });
  for (const words of [
    ["memory", "export"],
    ["memory", "import", "-"],
    ["anchor"],
    ["backup", host.home.dir],
  ])
    expect((await guest.run(words)).stderr).toContain(`only on this machine's home, ${guest.home.dir}`);
  expect((await host.run(["memory", "export"])).stderr).not.toContain("warning");
  expect(await guest.run(["memory", "forget", "--matching", "quokka", "--yes"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Nothing was forgotten"),
  });

  await host.run(["devices", "revoke", "laptop"]);
  const { hearth } = await examine(guest);
  expect(hearth).toMatchObject({
    detail: expect.stringMatching(/revoked. Get a new code/),
    fix: expect.stringMatching(/^mnemo pair/),
  });
  await host.killHearth();
  expect((await examine(guest)).hearth.fix).toMatch(/^mnemo hearth/);
});

it("leaves the hearth's warning for a frontend that shows it", async () => {
  const mnemo = installation();
  writeAtomic(mnemo.home.conversation, '{"text":"torn\n');
  mnemo.run(["hearth"]);
  await mnemo.listening();
  expect((await examine(mnemo)).hearth.status).toBe("ok");
  expect((await mnemo.run(["hearth", "status"])).stderr).toContain("conversation.jsonl");
});

it("refuses a newer home in commands that only read, and leaves it untouched", async () => {
  const mnemo = installation();
  writeAtomic(mnemo.home.path("format.json"), '{"version":99}');
  for (const words of [["usage"], ["audit"], ["workspace", "list"], ["hearth", "status"]])
    expect(await mnemo.run(words)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("Upgrade mnemo"),
    });
  expect((await examine(mnemo)).format.status).toBe("fail");
  expect(readdirSync(mnemo.home.dir)).toEqual(["format.json"]);
});

it("checks the provider that /model chose, with the hearth running or not, and the fallback", async () => {
  const mnemo = await installationWithXai();
  const url = await serve((_, response) => response.writeHead(401).end());
  writeAtomic(mnemo.home.config, `fallback = "xai"\n[providers.box]\nbase_url = "${url}"\nmodel = "small"\n`);
  await mnemo.run(["-p", "Hello"]);
  await (await findHearth(mnemo.home)).command({ name: "model", choice: "box" });
  const expected = { provider: { status: "fail", fix: "mnemo login box" }, fallback: { status: "ok" } };
  expect(await examine(mnemo)).toMatchObject(expected);
  await mnemo.killHearth();
  expect(await examine(mnemo)).toMatchObject(expected);
});

it("does not vouch for a provider that the running hearth is not using", async () => {
  const mnemo = await installationWithXai();
  await mnemo.run(["-p", "Hello"], { env: { XAI_API_KEY: "" } });
  expect((await examine(mnemo)).provider).toMatchObject({
    status: "warn",
    detail: expect.stringContaining("uses none"),
  });
});

it("finds vanished workspaces and note folders, and broken agents", async () => {
  const [mnemo, outside] = [await installationWithXai(), scratchHome()];
  onTestFinished(outside.remove);
  const folder = join(outside.dir, "Ada's notes");
  mkdirSync(folder);
  await mnemo.run(["workspace", "add", folder]);
  await mnemo.run(["memory", "attach", folder]);
  const agent = (text: string) => writeAtomic(mnemo.home.path("agents", "critic.md"), text);
  agent("Find fault.");
  const sound = { status: "ok" };
  expect(await examine(mnemo)).toMatchObject({ workspaces: sound, notes: sound, agents: sound });

  rmSync(folder, { recursive: true });
  agent("---\ntools: shell\nFind fault.");
  const { workspaces, notes, agents } = await examine(mnemo);
  expect([workspaces.status, notes.status, agents.status]).toEqual(["fail", "fail", "fail"]);
  expect(agents).toMatchObject({
    detail: expect.stringContaining("no closing ---"),
    fix: expect.stringMatching(/critic.md$/),
  });
  await follow(mnemo, workspaces);
  await follow(mnemo, notes);
  agent("---\nmodel: groq/large\n---\nFind fault.");
  expect(await examine(mnemo)).toMatchObject({
    workspaces: { status: "skip" },
    notes: { status: "skip" },
    agents: { status: "fail", detail: expect.stringContaining("GROQ_API_KEY") },
  });
});
