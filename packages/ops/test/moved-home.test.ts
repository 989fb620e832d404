import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { startHearth } from "@mnemo/hearth-core";
import {
  claimHearth,
  locateHome,
  lockHolder,
  openHome,
  publishGateway,
  readGateways,
  runningHearth,
  tryLock,
  writeAtomic,
} from "@mnemo/home/internal";
import { scratchHome } from "@mnemo/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { findHearth } from "../src/hearth/target.js";

function twoPlaces(variables: Record<string, string> = {}) {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const at = (name: string) => ({ ...scratch.env, ...variables, MNEMO_HOME: join(scratch.dir, name) });
  const [a, b] = [openHome(at("a")), locateHome(at("b"))];
  return { a, b, copy: (from = a, to = b) => execFileSync("cp", ["-a", from.dir, to.dir]) };
}

async function running(variables: Record<string, string> = {}) {
  const places = twoPlaces(variables);
  const hearth = await startHearth({ home: places.a, version: "1.0.0" });
  onTestFinished(hearth.stop);
  const client = (await findHearth(places.a)).connect({ reconnect: false });
  onTestFinished(() => client.close());
  const say = (text: string) =>
    new Promise<void>((resolve, reject) => {
      client.on("message", (message) => message.type === "ack" && message.id === text && resolve());
      client.on("connection", (state) => state === "closed" && reject(new Error("It was not acknowledged.")));
      client.transcribe({ id: text, role: "user", text });
    });
  await say("The first words.");
  return { ...places, hearth, say };
}

describe("a copy of a home", () => {
  it("has none of the original's locks, hearth or gateways, while a link to the home has them all", async () => {
    const { a, b, copy } = twoPlaces();
    const claim = claimHearth(a);
    onTestFinished(claim.release);
    claim.publish({ host: "127.0.0.1", port: 1 });
    tryLock(a.path("web.lock"));
    await publishGateway(a, { label: "files", url: "http://127.0.0.1:1/mcp", headers: {} });
    copy();
    expect(runningHearth(b)).toBeUndefined();
    expect(readGateways(b).servers).toEqual([]);
    expect(tryLock(b.path("web.lock"))).toBeDefined();

    const link = locateHome({ MNEMO_HOME: `${a.dir}-link` });
    symlinkSync(a.dir, link.dir);
    expect(runningHearth(link)).toMatchObject({ pid: process.pid, port: 1 });
    expect(readGateways(link).servers).toHaveLength(1);
    expect(lockHolder(link.path("web.lock"))).toBe(process.pid);
  });

  it("is not led to the original's hearth by a token and a port in the shell", async () => {
    const { b, copy, hearth } = await running({ APP_AUTH_TOKEN: "a-token-for-every-home" });
    copy();
    const home = locateHome({ ...b.env, MNEMO_HEARTH_PORT: String(hearth.port) });
    expect((await findHearth(home)).local).toBe(true);
  });
});

describe("a hearth whose home has gone", () => {
  it.each(["moved", "deleted"])("takes no turn, stops, and does not make a %s home again", async (how) => {
    const { a, b, hearth, say } = await running();
    if (how === "moved") renameSync(a.dir, b.dir);
    else rmSync(a.dir, { recursive: true });
    expect(runningHearth(b)?.port).toBeUndefined();
    await expect(say("Words that would be lost.")).rejects.toThrow();
    await hearth.stopped;
    expect(hearth.homeLost.reason).toMatchObject({ code: "home_gone" });
    expect(() => writeAtomic(a.config, "")).toThrow("was moved, deleted or replaced");
    expect(existsSync(a.dir)).toBe(false);
  });

  it("leaves alone a home that took its place", async () => {
    const { a, b, copy, hearth, say } = await running();
    copy();
    rmSync(a.dir, { recursive: true });
    copy(b, a);
    await expect(say("Words for another home.")).rejects.toThrow();
    await hearth.stopped;
    expect(readFileSync(a.conversation, "utf8")).toBe(readFileSync(b.conversation, "utf8"));
    expect(existsSync(a.path("hearth.json"))).toBe(true);
    expect(runningHearth(a)).toBeUndefined();
  });

  it("goes on if a link leads from the old place to the new", async () => {
    const { a, b, say } = await running();
    renameSync(a.dir, b.dir);
    symlinkSync(b.dir, a.dir);
    await say("Still here.");
    expect(readFileSync(b.conversation, "utf8")).toContain("Still here.");
    expect(runningHearth(b)?.port).toBeDefined();
  });
});
