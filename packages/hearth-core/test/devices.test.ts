import { once } from "node:events";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { createServer } from "node:tls";
import { ensureCertificate, openHome } from "@mnemo/home/internal";
import { connectHearth, readPairingCode, redeemInvitation } from "@mnemo/ipc-protocol/node";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished, vi } from "vitest";
import { isExposed } from "../src/core/network/addresses.js";
import { runWithoutHearth } from "../src/index.js";
import { setUp } from "./support.js";

async function withOwner(options) {
  const world = await setUp(options);
  const owner = await world.join();
  const invite = async (fields) =>
    readPairingCode((await owner.command({ name: "pair", ...fields })).data.code);
  const pair = async (fields, asked) =>
    redeemInvitation(await invite(fields), { device: "laptop", ...asked });
  return { world, owner, invite, pair };
}

function open(options) {
  const client = connectHearth(options);
  onTestFinished(() => client.close());
  return client;
}

it("gives a device a token that fixes its person, and keeps only the hash", async () => {
  const { world, owner, pair } = await withOwner();
  const grant = await pair({ person: "Ana" }, { person: "Owner" });
  expect((await owner.next("notice", { code: "device_paired" })).message).toMatch(/laptop.*Ana/);
  open({ ...grant, person: "Owner" }).send({ content: "Over TLS" });
  await owner.until("done");
  expect(world.seen()).toContain("Ana");
  await (await world.join({ token: grant.token })).say("Forged", { person: "Owner" });
  expect(world.logged().flatMap(({ person }) => person ?? [])).toEqual(["Ana", "Ana"]);
  expect(world.filesHolding(grant.token)).toEqual([]);
  expect(statSync(world.home.path("tls.pem")).mode & 0o777).toBe(0o600);
  expect(await pair({}, { device: "LAPTOP", person: "Bo" })).toMatchObject({
    device: "LAPTOP-2",
    person: "Bo",
  });
});

it("takes a code once, and not after ten minutes", async () => {
  const { world, invite } = await withOwner();
  const [raced, late] = [await invite(), await invite()];
  const results = await Promise.allSettled(["a", "b"].map((device) => redeemInvitation(raced, { device })));
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual(["pairing_refused", undefined]);
  world.clockAhead = 600_000;
  await expect(redeemInvitation(late, { device: "c" })).rejects.toMatchObject({ code: "pairing_refused" });
});

it("ends a revoked device's connections for good, and leaves the others", async () => {
  const { world, owner, pair } = await withOwner();
  const [lost, kept] = [await pair({ device: "lost" }), await pair({ device: "kept" })];
  const client = open(lost);
  await Promise.all([client.ready(), open(kept).ready()]);
  const ended = new Promise((resolve) => client.on("connection", (...news) => resolve(news)));
  const { data } = await owner.command({ name: "devices", revoke: "Lost" });
  expect(data.devices).toMatchObject([{ name: "kept", connections: 1 }]);
  expect(await ended).toMatchObject(["closed", { code: "device_revoked" }]);
  await expect(open(lost).ready()).rejects.toThrow(/revoked/);

  await world.restart();
  await open({ ...kept, port: world.hearth.port }).ready();
  await world.restart(() => runWithoutHearth(world.home, { name: "devices", revoke: "kept" }));
  await expect(open({ ...kept, port: world.hearth.port }).ready()).rejects.toThrow(/revoked/);
});

it("keeps the host's own business from a device", async () => {
  const client = open(await (await withOwner()).pair());
  for (const command of [
    { name: "pair" },
    { name: "devices" },
    { name: "stop" },
    { name: "forget", matching: "x" },
    { name: "mcp", action: "remove", server: "x" },
    { name: "mcp_add", server: "x", target: "x" },
    { name: "gateway_add", server: "x", target: "x" },
    { name: "mcp_sign_in", server: "x" },
    { name: "permissions", mode: "auto" },
  ]) {
    await expect(client.command(command)).rejects.toMatchObject({ code: "host_only" });
  }
  expect(await client.command({ name: "permissions" })).toMatchObject({ mode: "ask" });
});

it("sends nothing to a server with another certificate", async () => {
  const grant = await (await withOwner()).pair();
  const scratch = scratchHome();
  const received = [];
  const other = createServer(await ensureCertificate(openHome(scratch.env)), (socket) =>
    socket.on("error", () => {}).on("data", (chunk) => received.push(chunk)),
  );
  onTestFinished(scratch.remove);
  await once(other.listen(0, "127.0.0.1"), "listening");
  const refusal = await open({ ...grant, port: other.address().port })
    .ready()
    .catch((error) => error);
  await once(other.close(), "close");
  expect([refusal.code, received]).toEqual(["certificate_changed", []]);
});

it("closes a handshake that stalls, and tells the owner of a damaged devices.json", async () => {
  const { world, owner, pair } = await withOwner();
  const grant = await pair();
  const good = readFileSync(world.home.path("devices.json"));
  writeFileSync(world.home.path("devices.json"), "{");
  await expect(open(grant).ready()).rejects.toMatchObject({ code: "connection_refused" });
  expect((await owner.next("notice", { code: "warning" })).message).toContain("devices.json");
  writeFileSync(world.home.path("devices.json"), good);
  await open(grant).ready();

  writeFileSync(world.home.config, "[limits]\nconnect_seconds = 1\n");
  const stalled = connect(world.hearth.port, "127.0.0.1").on("error", () => {});
  stalled.resume().write(Buffer.of(0x16, 3, 1));
  await vi.waitFor(() => expect(stalled.closed).toBe(true), 4000);
});

it.each([
  ["127.0.0.1", "::ffff:127.0.0.1", false],
  ["192.168.1.2", "192.168.1.2", false],
  ["100.64.0.1", "::ffff:100.127.9.9", false],
  ["fd7a:115c:a1e0::1", "fd7a:115c:a1e0::2", false],
  ["192.168.1.2", "100.64.0.1", true],
  ["100.64.0.1", "100.128.0.1", true],
  ["192.168.1.2", "192.168.1.3", true],
])("judges plain TCP to %s from %s", (localAddress, remoteAddress, exposed) => {
  expect(isExposed({ localAddress, remoteAddress })).toBe(exposed);
});
