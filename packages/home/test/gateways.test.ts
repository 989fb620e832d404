import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import {
  checkLabel,
  type Home,
  knownSecrets,
  loadSettings,
  publishGateway,
  readGateways,
  removeGateway,
} from "@mnemo/home/internal";
import { execa } from "execa";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { homeWith, script } from "./support.js";

const entry = (label: string, host = label) => ({
  label,
  url: `https://${host}.example/mcp`,
  headers: { Authorization: "Bearer gate-token" },
});
const listing = (document: unknown) => homeWith({ "gateway.json": JSON.stringify(document) });
const onDisk = (home: Home) => JSON.parse(readFileSync(home.gateways, "utf8"));
const labels = (home: Home) => readGateways(home).servers.map(({ label }) => label);

/** A process that publishes at its first step and withdraws at its second. */
async function gateway(home: Home, label: string) {
  const body = `const step = () => (console.log("ready"), new Promise((go) => process.stdin.once("data", go)));
    await step();
    const publication = await home.publishGateway(home.openHome(), ${JSON.stringify(entry(label))});
    await step();
    await publication.withdraw();
    await step();`;
  const child = execa(process.execPath, script(body), { env: { MNEMO_HOME: home.dir }, reject: false });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  const step = () => {
    child.stdin.write("\n");
    return once(child.stdout, "data");
  };
  return { step, kill: async () => void (child.kill("SIGKILL") && (await child)) };
}

it("loses no entry when 20 processes publish and withdraw at once", { timeout: 60_000 }, async () => {
  const before = { version: 3, servers: [{ ...entry("theirs"), pid: 999999 }, "not an entry"] };
  const home = listing(before);
  const names = Array.from({ length: 20 }, (_, index) => `server-${index}`);
  const gateways = await Promise.all(names.map((name) => gateway(home, name)));
  await Promise.all(gateways.map(({ step }) => step()));
  expect(labels(home).sort()).toEqual([...names, "theirs"].sort());
  expect(statSync(home.gateways).mode & 0o777).toBe(0o600);
  await Promise.all(gateways.map(({ step }) => step()));
  expect(onDisk(home)).toEqual(before);
  expect(readdirSync(home.dir)).toEqual(["format.json", "gateway.json"]);
});

it("ignores and clears a killed gateway's entry, unless another program has taken it over", async () => {
  const home = homeWith();
  for (const { step, kill } of await Promise.all([gateway(home, "dead"), gateway(home, "taken")])) {
    await step();
    onTestFinished(kill);
    if (labels(home).includes("taken")) {
      const { servers } = onDisk(home);
      servers.at(-1).url = entry("taken", "elsewhere").url;
      writeFileSync(home.gateways, JSON.stringify({ servers }));
    }
    await kill();
    expect(labels(home)).not.toContain("dead");
  }
  expect(readGateways(home)).toEqual({ servers: [entry("taken", "elsewhere")], problems: [] });
  expect(onDisk(home).servers).toHaveLength(1);
});

it("replaces by label, keeps that entry's other fields, and withdraws only its own", async () => {
  const home = listing({ servers: [{ ...entry("files", "old"), note: "mine" }, entry("other")] });
  const first = await publishGateway(home, entry("files"));
  const second = await publishGateway(home, entry("files"));
  await first.withdraw();
  expect(onDisk(home).servers).toMatchObject([{ ...entry("files"), note: "mine" }, entry("other")]);
  await second.withdraw();
  expect(onDisk(home).servers).toEqual([{ ...entry("files", "old"), note: "mine" }, entry("other")]);
  expect([first.replaced, (await publishGateway(home, entry("new"))).replaced]).toEqual([true, false]);
});

it("puts back the entry that a killed gateway had replaced", async () => {
  const before = { servers: [{ ...entry("files", "theirs"), note: "mine" }] };
  const home = listing(before);
  const { step, kill } = await gateway(home, "files");
  await step();
  await kill();
  await (await publishGateway(home, entry("other"))).withdraw();
  expect(onDisk(home)).toEqual(before);
});

it("keeps every number as it was written", async () => {
  const numbers = "[12345678901234567890,-1.0,1e400,0.1234567890123456789012]";
  const text = `{"servers":[{"label":"files","ids":${numbers}},{"label":"x","ids":${numbers}}],"ids":${numbers}}`;
  const home = homeWith({ "gateway.json": text });
  await (await publishGateway(home, entry("files"))).withdraw();
  expect(readFileSync(home.gateways, "utf8").replace(/\s/g, "")).toBe(text);
});

it("misses its entry only if no other has the label and the file is not in mid-edit", async () => {
  const home = homeWith();
  const { isMissing } = await publishGateway(home, entry("files"));
  const missingFrom = (text: string) => {
    writeFileSync(home.gateways, text);
    return isMissing();
  };
  const texts = [JSON.stringify({ servers: [entry("files", "theirs")] }), '{"servers": [', "{}"];
  expect([isMissing(), ...texts.map(missingFrom)]).toEqual([false, false, false, true]);
});

it("copies a broken file before replacing it, and keeps the running gateways in it", async () => {
  const home = homeWith();
  const first = await publishGateway(home, entry("first"));
  const broken = readFileSync(home.gateways, "utf8").replace(/\]\s*\}\s*$/, ', {"label": "half", "url": "ht');
  writeFileSync(home.gateways, broken);
  await first.withdraw();
  expect(readGateways(home)).toMatchObject({ servers: [], problems: [{ code: "bad_json" }] });
  const { backup = "" } = await publishGateway(home, entry("second"));
  expect(readFileSync(backup, "utf8")).toBe(broken);
  expect(statSync(backup).mode & 0o777).toBe(0o600);
  expect(labels(home)).toEqual(["first", "second"]);
});

it("reads the original's forms, and a file as Windows saves it", () => {
  const { url } = entry("gateway");
  const listed = { servers: [{ label: "gateway", url, headers: { authorization: "Bearer gate-token" } }] };
  const saved = Buffer.from(`\ufeff// mine\r\n${JSON.stringify(listed)}\r\n`, "utf16le");
  for (const home of [
    listing({ url, auth: "gate-token" }),
    listing(listed),
    homeWith({ "gateway.json": saved }),
  ]) {
    expect(readGateways(home)).toEqual({ servers: [entry("gateway")], problems: [] });
  }
  expect(readGateways(homeWith({ "gateway.json": "\n" }))).toEqual({ servers: [], problems: [] });
});

it("lets a bad entry cost only itself, and quotes nothing of it", () => {
  const bad = [
    null,
    { ...entry("a"), label: "https://hidden.example" },
    { ...entry("b"), url: "ftp://hidden.example" },
    { ...entry("c"), headers: { "hidden name": "x" } },
    { ...entry("d"), headers: { Authorization: "hidden\r\nHost: x" } },
  ];
  const { servers, problems } = readGateways(listing({ servers: [...bad, entry("good")] }));
  expect(servers).toEqual([entry("good")]);
  expect(problems.map(({ message }) => /entry (\S+)/.exec(message)?.[1])).toEqual([
    "1",
    "2",
    '"b"',
    '"c"',
    '"d"',
  ]);
  expect(problems.map(({ message, hint }) => message + hint).join()).not.toContain("hidden");
});

it("never throws or quotes, wherever the file is damaged", () => {
  const home = homeWith();
  const text = JSON.stringify({ servers: [entry("a", "hidden"), entry("b", "hidden")] });
  const damage = fc.tuple(
    fc.nat(text.length),
    fc.nat(20),
    fc.constantFrom("", '"', "]", "{", ",", "\\", "\0"),
  );
  fc.assert(
    fc.property(damage, ([at, length, insert]) => {
      writeFileSync(home.gateways, text.slice(0, at) + insert + text.slice(at + length));
      for (const { message } of readGateways(home).problems) expect(message).not.toMatch(/hidden|gate-token/);
    }),
    seeded(500),
  );
});

it("refuses a bad label or URL before it writes", async () => {
  const home = homeWith();
  expect(checkLabel("desktop-commander")).toBe("desktop-commander");
  for (const label of ["", "-x", "my files", "a/b", "x".repeat(65)])
    expect(() => checkLabel(label)).toThrow("label");
  await expect(publishGateway(home, { ...entry("a"), url: "a.example" })).rejects.toThrow('needs a "url"');
  expect(readdirSync(home.dir)).toEqual(["format.json"]);
});

it("counts every header that could be a credential as a secret, but no loopback URL", () => {
  const headers = { "X-Pass": 'p"ss', Cookie: "a=crumb; b=bite", Accept: "application/json" };
  const home = listing({
    servers: [entry("far"), { label: "near", url: "http://127.0.0.1:1/mcp?key=k1", headers }],
  });
  expect(new Set(knownSecrets(home, loadSettings(home)))).toEqual(
    new Set(["https://far.example/mcp", "gate-token", 'p"ss', "crumb", "bite", "k1"]),
  );
});

it("removes an entry written by hand, but not a running gateway's, nor one of a broken file", async () => {
  const home = listing({ note: "mine", servers: [entry("old"), entry("kept")] });
  await publishGateway(home, entry("live"));
  await removeGateway(home, "old");
  await expect(removeGateway(home, "live")).rejects.toMatchObject({ code: "gateway_running" });
  expect([labels(home), onDisk(home).note]).toEqual([["kept", "live"], "mine"]);

  const broken = readFileSync(home.gateways, "utf8").slice(0, -3);
  writeFileSync(home.gateways, broken);
  await expect(removeGateway(home, "kept")).rejects.toMatchObject({ code: "bad_gateway" });
  expect(readFileSync(home.gateways, "utf8")).toBe(broken);
});
