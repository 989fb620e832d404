import { cpSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureCertificate, readPairing, savePairing } from "@mnemo/home/internal";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { ServerFiles } from "@mnemo/mcp-client";
import { scratchHome, startEmbeddings, startXai } from "@mnemo/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { CredentialFile } from "../../packages/mcp-client/src/oauth/store.js";
import { Clock } from "../../soak/faults/clock.js";
import { filesIn, SAMPLES, VERSIONS, WRITTEN_IN } from "../homes/sample.js";
import { installation } from "../support/mnemo.js";

const linesOf = (path: string) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A copy of a sample, a minute after it was written, with its paths and addresses leading to this test's own. */
async function open(version: string) {
  const [{ dir, remove }, xai, embeddings] = [scratchHome(), await startXai(), await startEmbeddings()];
  onTestFinished(() => Promise.all([xai.close(), embeddings.close(), remove()]));
  cpSync(join(SAMPLES, version), dir, { recursive: true });
  const written = new Date(readFileSync(join(dir, "written"), "utf8").trim());
  for (const name of filesIn(dir)) {
    const path = join(dir, name);
    // The MCP server is switched off, and its address names the file of its tokens.
    if (/\.jsonl?$/.test(name) && !/^home\/(mcp\.json|mcp-auth)/.test(name)) {
      const moved = readFileSync(path, "utf8").replaceAll(WRITTEN_IN, dir);
      writeFileSync(path, moved.replace(/127\.0\.0\.1:\d+/g, new URL(xai.baseUrl).host));
    }
    utimesSync(path, written, written);
  }
  const clock = new Clock(dir);
  clock.set(Math.round((written.getTime() - Date.now()) / 1000) + 60);

  function commandIn(name: string) {
    const place = { HOME: dir, MNEMO_HOME: join(dir, name), XAI_BASE_URL: xai.baseUrl };
    const installed = installation({
      XAI_MANAGEMENT_API_KEY: xai.managementKey,
      ...clock.env,
      ...embeddings.env,
      ...place,
    });
    async function mnemo(...words: string[]) {
      const { exitCode, stdout, stderr } = await installed.run(words, { cwd: join(dir, "desk") });
      expect(exitCode, stderr).toBe(0);
      return stdout;
    }
    return { ...installed, mnemo };
  }
  return { dir, xai, commandIn };
}

describe.each(VERSIONS)("what %s stored", (version) => {
  it("is read with no hearth", async () => {
    const { dir, commandIn } = await open(version);
    const { mnemo, home } = commandIn("home");
    const shown: [string, string | RegExp][] = [
      ["memory search boiler", "serviced in March"],
      ["memory search bicycle", "green bicycle"],
      ["memory search gym", "opens at six"],
      ["memory search plumber", "ends in 42"],
      ["memory search --observations gardens", "on Sundays"],
      ["anchor show", "Say when you are unsure."],
      ["audit", /touch watered/],
      ["usage --json", '"model":"grok-4.7"'],
      ["whoami", "sample"],
      ["web list", "A browser"],
      ["mcp list", /^(?=.*notes\s+disabled)(?=.*theirs\s+disabled)/s],
    ];
    await Promise.all(
      shown.map(async ([words, text]) => expect(await mnemo(...words.split(" ")), words).toMatch(text)),
    );
    const server = new ServerFiles(home).find("notes");
    expect(new CredentialFile(home, server).read().grant.tokens.refresh_token).toBeTruthy();

    await mnemo("anchor", "approve");
    expect(JSON.parse(readFileSync(home.anchor, "utf8")).semantic_memory).toEqual({ tea: "sencha" });
    expect(await mnemo("recipe", "approve")).toContain("Stored 12 pears");
    expect(readFileSync(join(dir, "desk/basket.txt"), "utf8")).toBe("picked\n");
    await mnemo("memory", "import", "old.jsonl");
    expect(readFileSync(home.path("imported.jsonl"), "utf8")).not.toContain("quokka7731");
  });

  it("is taken up by a hearth, and by its paired device", async () => {
    const { xai, commandIn } = await open(version);
    const { mnemo, run, home, turns, listening } = commandIn("home");
    const [log, earlier] = [readFileSync(home.conversation, "utf8"), turns().length];
    const [{ response_id }] = linesOf(home.path("stored_responses.jsonl"));
    // The sample has no private key, so the device is given the pin of a new one.
    const { fingerprint } = await ensureCertificate(home);

    const calls = [
      { name: "list_timers", arguments: {} },
      { name: "cache_lookup", arguments: { tool: "weather", args: { city: "Leeds" } } },
      { name: "cache_lookup", arguments: { tool: "shell", args: { command: "cat seeds.txt" } } },
      { name: "shell", arguments: { command: "touch watered" } },
    ];
    xai.script({ calls }, "Here again.");
    expect(await mnemo("-p", "Are you there?")).toContain("Here again.");
    const seen = JSON.stringify(xai.requests.findLast(({ path }) => path.endsWith("/responses")).context);
    const stored = ["serviced in March", "ends in 42", "A parcel", "Prune the pear", "Drizzle", "Radish"];
    for (const text of stored) expect(seen).toContain(text);
    const offered = JSON.stringify(xai.requests.map(({ body }) => body?.tools));
    for (const text of ["gardener", "collection_"]) expect(offered).toContain(text);
    expect(readFileSync(home.conversation, "utf8").startsWith(log)).toBe(true);
    expect(turns().slice(earlier)).toMatchObject([
      { text: "Once upon ", interrupted: true },
      { text: "And then a poem." },
      { text: "Said into the void.", mode: "voice" },
      { text: "Are you there?", person: "Ada" },
      { text: "Here again." },
    ]);

    const address = await listening();
    const client = connectHearth({ ...address, token: "sample-hearth-token" });
    onTestFinished(() => client.close());
    expect((await client.command({ name: "permissions" })).allow).toEqual(["shell(touch watered)"]);
    expect(JSON.stringify((await client.command({ name: "tools" })).servers)).toContain("shed");

    const device = commandIn("device");
    savePairing(device.home, { ...readPairing(device.home), port: address.port, fingerprint });
    expect(await device.mnemo("-p", "From the laptop.")).toContain("You said");

    await mnemo("hearth", "stop");
    const summary = linesOf(home.path("observations.jsonl")).find(({ kind }) => kind === "session");
    expect(summary.turns).toContain(turns()[0].id);

    // What is kept elsewhere is found by its records.
    const { stderr } = await run(["memory", "forget", "--matching", "boiler", "--yes"]);
    expect(stderr).toContain("The collection mnemo in Qdrant");
    const deleted = xai.requests
      .filter(({ method }) => method === "DELETE")
      .map(({ path }) => path)
      .join();
    expect(deleted).toContain(response_id);
    expect(deleted).toContain("/file_");
  });

  it("is restored from its backup", async () => {
    const { dir, commandIn } = await open(version);
    const { mnemo, turns } = commandIn("restored");
    await mnemo("restore", join(dir, "backup.tar.gz"));
    // The log went on by one turn after the backup.
    expect(turns()).toEqual(commandIn("home").turns().slice(0, -1));
    expect(await mnemo("anchor", "proposals")).toContain("sencha");
  });

  it("is forgotten, where that had begun", async () => {
    const { mnemo, home } = (await open(version)).commandIn("forgetting");
    expect(await mnemo("memory", "search", "bicycle alarm")).toContain("green bicycle");
    const holders = filesIn(home.dir).filter((name) =>
      readFileSync(home.path(name), "latin1").includes("quokka"),
    );
    expect(holders).toEqual([]);
  });
});
