// Writes a release's sample of stored data with the built command: `npm run sample-home -- VERSION`.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, hostname } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { gate, startEmbeddings, startXai } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { recordCollection } from "../../packages/embeddings/src/stores/qdrant/registry.js";
import { UnsentFile } from "../../packages/ops/src/hearth/spoken/file.js";
import { fixtureServer } from "../support/gateway-command.js";
import { fixtureOverHttp } from "../support/mcp-fixture/http.js";
import { eventually, installation } from "../support/mnemo.js";
import { protectedServer } from "../support/oauth-server.js";
import { filesIn, SAMPLES, WRITTEN_IN } from "./sample.js";

const DIE_AT = fileURLToPath(new URL("../support/die-at.mjs", import.meta.url));
const TOKEN = "sample-hearth-token";

/** True only of running processes, or a private key, which no repository should hold. */
const LEFT_OUT = /(\.lock|\.log|-shm|\/(hearth|web)\.json|\/tls\.pem)(\/|$)/;

const BY_HAND = {
  "home/config.toml": 'person = "Ada"\n\n[limits]\ntool_result_bytes = 2000\n',
  "home/secrets.env": `APP_AUTH_TOKEN=${TOKEN}\nMCP_AUTH_TOKEN=sample-gateway-token\n`,
  "home/data/protocol.md": "Say when you are unsure.\n",
  "home/agents/gardener.md": "---\ndescription: Knows the garden\ntools: read_file\n---\nAnswer briefly.\n",
  "home/recipes/harvest.yaml": `name: harvest
stages:
  - name: pick
    steps: [{ id: pick, type: bash, command: "echo picked >> basket.txt; echo 12", output: count }]
  - name: store
    approval: { required: true, when: before, prompt: Store the pears? }
    steps: [{ id: store, type: bash, command: "echo Stored {{count}} pears" }]
`,
  "desk/.mcp.json": '{ "mcpServers": { "theirs": { "command": "false" } } }\n',
  "desk/card.txt": "The plumber's number ends in 42.\n",
  "desk/seeds.txt": "Radish, sown in April.\n".repeat(120),
  "desk/notes/gym.md": "# Gym\n\nIt opens at six.\n",
  "desk/old.jsonl": ["I bought a green bicycle.", "The old alarm code was quokka7731."]
    .map(
      (text, n) => `${JSON.stringify({ id: `old-${n}`, role: "user", text, ts: "2024-05-01T09:00:00Z" })}\n`,
    )
    .join(""),
};

const at = (...parts) => join(WRITTEN_IN, ...parts);

/** The command in one of the sample's homes. `mnemo` gives stdout, and fails if the command does. */
function commandIn(name, variables) {
  const { run, ...rest } = installation({ ...variables, HOME: WRITTEN_IN, MNEMO_HOME: at(name), TZ: "UTC" });
  const start = (words, options = {}) => run(words, { cwd: at("desk"), ...options });
  async function mnemo(words, options = {}) {
    const { exitCode, stdout, stderr } = await start(words, options);
    expect(exitCode, `${words.join(" ")}: ${stderr}`).toBe(0);
    return stdout;
  }
  return { ...rest, start, mnemo };
}

async function converse({ mnemo, listening, turns }, xai) {
  await mnemo(["-p", "The boiler is serviced in March."]);
  await mnemo(["-p", "Keep this card.", "--attach", "card.txt"]);
  const changes = [{ path: "semantic_memory.tea", action: "set", value: "sencha" }];
  const calls = {
    shell: { command: "cat seeds.txt" },
    write_observation: { text: "Ada gardens on Sundays." },
    cache_store: { tool: "weather", args: { city: "Leeds" }, result: "Drizzle" },
    set_timer: { message: "Prune the pear tree.", seconds: 30 * 86_400 },
    propose_anchor_change: { changes, reason: "It comes up often." },
  };
  xai.script(
    { calls: Object.entries(calls).map(([name, given]) => ({ name, arguments: given })) },
    "All done.",
  );
  await mnemo(["-p", "Look after the garden.", "--permission-mode", "auto"]);

  const client = connectHearth({ ...(await listening()), token: TOKEN, answers: true });
  onTestFinished(() => client.close());
  const seen = [];
  client.on("message", (message) => {
    seen.push(message);
    if (message.type === "approval") client.respond({ type: "consent", id: message.id, choice: "always" });
  });
  const arrival = (fields) => eventually(() => expect(seen).toContainEqual(expect.objectContaining(fields)));
  xai.script({ calls: [{ name: "shell", arguments: { command: "touch watered" } }] }, "Watered.");
  await arrival({ type: "done", reply_to: client.send({ content: "Water the beans." }) });
  client.transcribe({ role: "user", text: "Is the kettle on?" });
  await eventually(() => expect(turns().at(-1)).toMatchObject({ mode: "voice" }));
  return { client, arrival };
}

async function addServers({ mnemo, start, home }) {
  await mnemo(["mcp", "add", "notes", (await protectedServer(fixtureOverHttp())).url]);
  writeFileSync(at("browser"), `#!/bin/sh\nexec "${process.execPath}" -e 'fetch(process.argv[1])' "$1"\n`, {
    mode: 0o700,
  });
  await mnemo(["mcp", "auth", "notes"], { env: { BROWSER: at("browser") } });
  rmSync(at("browser"));
  await mnemo(["mcp", "disable", "notes"]);
  await mnemo(["mcp", "disable", "theirs"]);

  const gateway = start(["gateway", "shed", "--no-tunnel", "--port", "0", "--", ...fixtureServer("both")]);
  await eventually(() => expect(readFileSync(home.gateways, "utf8")).toContain("shed"));
  gateway.kill("SIGKILL");
  await gateway;
  // Its entry names the process by this machine's boot id.
  writeFileSync(home.gateways, readFileSync(home.gateways, "utf8").replace(/@[\da-f-]{36}/, "@boot"));
}

async function signInBrowser({ start }) {
  const web = start(["web", "--port", "0", "--no-open"]);
  let shown = "";
  web.stdout.on("data", (text) => (shown += text));
  await fetch(await eventually(() => /http\S+(?=\n)/.exec(shown)[0]), { redirect: "manual" });
  web.kill();
  await web;
}

function keep(target) {
  for (const name of filesIn(WRITTEN_IN).filter((file) => !LEFT_OUT.test(file))) {
    const text = readFileSync(at(name), "latin1");
    for (const local of [process.cwd(), process.execPath, `${homedir()}/`, `"${hostname()}`, "PRIVATE KEY"])
      expect(text.includes(local), `${name} holds ${local}`).toBe(false);
  }
  cpSync(WRITTEN_IN, target, { recursive: true, filter: (path) => !LEFT_OUT.test(path) });
}

it("writes the sample", async () => {
  const target = join(SAMPLES, process.env.SAMPLE_VERSION);
  expect(existsSync(target), `${target} exists, and a release's sample is never rewritten`).toBe(false);
  mkdirSync(WRITTEN_IN, { mode: 0o700 });
  onTestFinished(() => rmSync(WRITTEN_IN, { recursive: true }));
  for (const [name, text] of Object.entries(BY_HAND)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  const [xai, embeddings] = [await startXai(), await startEmbeddings()];
  onTestFinished(() => Promise.all([xai.close(), embeddings.close()]));
  const host = commandIn("home", {
    ...embeddings.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_MANAGEMENT_API_KEY: xai.managementKey,
  });
  const { mnemo, home } = host;

  await mnemo(["login", "xai", "--label", "sample"], { input: xai.apiKey });
  await mnemo(["workspace", "add", "."]);
  await mnemo(["memory", "attach", "notes"]);
  await mnemo(["memory", "import", "old.jsonl"]);
  await mnemo(["memory", "forget", "--id", "old-1", "--yes"]);
  await addServers(host);
  const { client, arrival } = await converse(host, xai);
  await mnemo(["memory", "upload", "--yes"]);
  await mnemo(["memory", "reindex"]);
  await mnemo(["recipe", "run", "harvest"]);
  await signInBrowser(host);
  const code = await mnemo(["pair", "--person", "Ada", "--name", "laptop", "--address", "127.0.0.1"]);
  await commandIn("device").mnemo(["pair", /mnemo1-\S+/.exec(code)[0]]);
  await mnemo(["backup", at("backup.tar.gz")]);

  // The hearth dies in the middle of a reply, with a message queued and an event unseen.
  xai.script({ text: ["Once upon ", gate(), "a time."] });
  client.send({ content: "Tell me a story." });
  await arrival({ type: "token", content: expect.stringContaining("Once") });
  await arrival({ type: "queued", id: client.send({ content: "And then a poem." }) });
  await mnemo(["notify", "--source", "post", "A parcel has come."]);
  client.close();
  await host.killHearth();

  // These two would take a call that loses its hearth, and a Qdrant server, so their own writers are called.
  await new UnsentFile({ home, local: true }).add({
    id: "spoken",
    role: "user",
    text: "Said into the void.",
  });
  const collection = { holds: "conversation", url: "https://qdrant.example", name: "mnemo", birth: "first" };
  await recordCollection(home, collection);

  // A forgetting that is killed once it has written its plan.
  const cut = commandIn("forgetting");
  await cut.mnemo(["memory", "import", "old.jsonl"]);
  for (let change = 1; !existsSync(cut.home.path("forgetting.jsonl")); change++) {
    const env = { NODE_OPTIONS: `--import=${DIE_AT}`, DIE_AT: String(change) };
    expect((await cut.start(["memory", "forget", "--id", "old-1", "--yes"], { env })).signal).toBe("SIGKILL");
  }
  rmSync(cut.home.path("index"), { recursive: true, force: true });

  writeFileSync(at("written"), `${new Date().toISOString()}\n`);
  keep(target);
}, 300_000);
