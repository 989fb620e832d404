import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { claimHearth, openHome } from "@mnemo/home/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { addTombstones } from "../../memory/src/log/tombstones.js";
import { writeArchive } from "../src/backup/archive.js";
import { listFiles } from "../src/backup/contents.js";
import { takeSnapshot } from "../src/backup/snapshot.js";
import { backUp, checkBackup, restore } from "../src/index.js";
import { homeWith, lines } from "./support.js";

const turn = (id, text) => ({ id, role: "user", text, ts: "2026-03-10T12:00:00.000Z", mode: "text" });
const LOG = lines(turn("a", "The boiler is due in March"), turn("b", "My locker opens with quokka7731"));
const CANARY = "canary-0123456789";
const SECRETS = Object.fromEntries(
  ["accounts.json", "gateway.json", "gateway.json.1.bak", "mcp-auth/a.json", "devices.json", "pairing.json"]
    .concat(["tls.pem", "secrets.env~", ".env", "mcp.conf", "mcp.json.bak"])
    .map((name) => [name, JSON.stringify({ token: CANARY })]),
);
const MCP = JSON.stringify({ mcpServers: { hub: { command: "hub", env: { HUB_TOKEN: CANARY } } } });
const read = (path) => readFileSync(path, "utf8");
const archiveOf = async (home, options?) => (await backUp(home, homeWith().dir, options)).path;
const contents = (home) => Object.fromEntries([...listFiles(home)].map(([name, path]) => [name, read(path)]));

it("keeps all but the derived and the secret, in a tar that tar reads", async () => {
  const kept = { "conversation.jsonl": LOG, "attachments/yarn.lock": "x", "later/né.TMP": "y", empty: "" };
  const derived = { "index/recall.sqlite": "z", "hearth.log.1": "z", "hearth.json": "z" };
  const home = homeWith({
    ...kept,
    ...derived,
    "browsers/a.session": "z",
    "web.json": "z",
    ...SECRETS,
    "secrets.env": `A_KEY=${CANARY}`,
    "mcp.json": MCP,
  });
  const archive = await archiveOf(home);
  expect(statSync(archive).mode & 0o777).toBe(0o600);
  expect(gunzipSync(readFileSync(archive)).includes(CANARY)).toBe(false);
  expect(execFileSync("tar", ["-xzOf", archive, "home/conversation.jsonl"]).toString()).toBe(LOG);

  const fresh = homeWith();
  expect(await restore(fresh, archive)).toMatchObject({ blanked: ["mcp.json"], secrets: false });
  const blanked = MCP.replace(CANARY, "[redacted]");
  expect(contents(fresh)).toEqual({ ...kept, "mcp.json": blanked, "format.json": '{"version":1}\n' });
  await restore(home, archive, { force: true });
  expect(read(home.path("mcp.json"))).toBe(MCP);

  const whole = homeWith();
  await restore(whole, await archiveOf(home, { secrets: true }));
  expect(contents(whole)).toEqual(contents(home));
  expect(Object.keys(contents(whole)).join()).not.toMatch(/browsers|web\.json/);
});

it("holds the length that the log had when it began", () => {
  const home = homeWith({ "conversation.jsonl": LOG, "journal.jsonl": "{}\n" });
  const snapshot = takeSnapshot(home, () => true);
  writeFileSync(home.conversation, "more", { flag: "a" });
  expect([...snapshot.files.keys()]).toEqual(["journal.jsonl", "conversation.jsonl"]);
  expect(snapshot.opened.get("conversation.jsonl").size).toBe(LOG.length);
  snapshot.close();
});

it("takes a moved log, and restores it only inside the home", async () => {
  const outside = homeWith({ "log.jsonl": LOG });
  const moved = { MNEMO_CONVERSATION_JSONL: outside.path("log.jsonl") };
  const archive = await archiveOf(homeWith({ "data/protocol.md": "Be brief." }, moved));
  writeFileSync(outside.path("log.jsonl"), "newer");
  const home = homeWith({}, moved);
  symlinkSync(outside.dir, home.path("data"));
  await expect(restore(home, archive)).rejects.toMatchObject({ code: "would_overwrite" });
  expect(await restore(home, archive, { force: true })).toMatchObject({ shadowed: ["conversation.jsonl"] });
  expect(read(home.path("conversation.jsonl"))).toBe(LOG);
  expect(contents(outside)).toEqual({ "log.jsonl": "newer" });
});

it("overwrites nothing unasked, sets it aside when asked, and refuses while a hearth runs", async () => {
  const archive = await archiveOf(homeWith({ "conversation.jsonl": LOG, "notes.json": "{}" }));
  const home = homeWith({ "conversation.jsonl": "mine\n", "bookmarks.json": "{}" });
  await expect(backUp(home, archive)).rejects.toThrow("exists");
  await expect(backUp(home, home.dir)).rejects.toThrow("does not belong");
  await expect(backUp(home, homeWith().path("usb"))).rejects.toThrow(/The folder .*usb does not exist/);
  await expect(restore(home, archive)).rejects.toMatchObject({ code: "would_overwrite" });
  expect(existsSync(home.path("notes.json"))).toBe(false);
  const claim = claimHearth(home);
  await expect(restore(home, archive, { force: true })).rejects.toMatchObject({ code: "hearth_running" });
  claim.release();
  const { setAside } = await restore(home, archive, { force: true });
  expect([read(home.conversation), read(`${setAside}/conversation.jsonl`)]).toEqual([LOG, "mine\n"]);
  expect(existsSync(home.path("bookmarks.json"))).toBe(false);
});

it("does not bring back what was forgotten since", async () => {
  const calls = lines({ tool: "note", arguments: "{}", result: "quokka7731", turn_id: "b" });
  const files = { "conversation.jsonl": LOG, "tool_turns.jsonl": calls, "bookmarks.json": '"quokka7731"' };
  const archive = await archiveOf(homeWith(files));
  const home = homeWith();
  addTombstones(home, [turn("b", "My locker opens with quokka7731")]);
  expect(await restore(home, archive)).toMatchObject({ forgotten: 1 });
  expect(JSON.stringify(contents(home))).not.toContain("quokka");
  expect(read(home.conversation)).toContain("boiler");
});

it("refuses an archive that is cut short or altered, before it writes", async () => {
  const archive = await archiveOf(homeWith({ "conversation.jsonl": LOG }));
  const bytes = readFileSync(archive);
  const plain = gunzipSync(bytes);
  const home = homeWith();
  const refused = async (damaged) => {
    writeFileSync(archive, damaged);
    await expect(restore(home, archive)).rejects.toMatchObject({ code: "bad_backup" });
  };
  const cuts = fc.oneof(
    fc.nat(bytes.length - 1).map((end) => bytes.subarray(0, end)),
    fc.nat(plain.indexOf("sha256")).map((end) => gzipSync(plain.subarray(0, end))),
  );
  await fc.assert(fc.asyncProperty(cuts, refused), { seed: 7, numRuns: 60 });
  await refused(bytes.subarray(0, -1));
  await refused(gzipSync(Buffer.from(plain.toString("latin1").replace("March", "April"), "latin1")));
  expect(readdirSync(home.dir)).toEqual([]);
  await expect(checkBackup(`${archive}.gone`)).rejects.toMatchObject({ code: "not_found" });
});

const label = { format: 1, created: "2026-03-10T12:00:00Z", secrets: false };

it.each(["../out", "/abs", "a/../../out", "hearth.lock/1", "index/x"])(
  "refuses a file named %s",
  async (name) => {
    const archive = homeWith().path("odd.tar.gz");
    await writeArchive(archive, label, [{ name, size: 1, mtime: new Date(), content: [Buffer.from("x")] }]);
    await expect(restore(homeWith(), archive)).rejects.toThrow("which no backup would");
  },
);

it("refuses a link in an archive", async () => {
  const { dir, path } = homeWith({ "mnemo-backup.json": JSON.stringify(label) });
  mkdirSync(path("home"));
  symlinkSync(dir, path("home/data"));
  execFileSync("tar", ["-czf", "odd.tar.gz", "mnemo-backup.json", "home/data"], { cwd: dir });
  await expect(checkBackup(path("odd.tar.gz"))).rejects.toThrow("which no backup would");
});

it("refuses a newer home or archive untouched", async () => {
  const home = homeWith({ "format.json": '\ufeff{"version": 2}\r\n' });
  const archive = homeWith().path("newer.tar.gz");
  await writeArchive(archive, { ...label, format: 2 }, []);
  for (const use of [
    async () => openHome(home.env),
    async () => claimHearth(home),
    () => archiveOf(home),
    () => restore(homeWith(), archive),
  ])
    await expect(use()).rejects.toMatchObject({ code: "newer_format" });
  expect(readdirSync(home.dir)).toEqual(["format.json"]);
});
