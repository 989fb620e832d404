import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { locateHome, readGateways, runningHearth } from "@mnemo/home/internal";
import { execa } from "execa";
import { expect, it, onTestFinished, vi } from "vitest";
import { SMALL_SERVER } from "../support/gateway.js";
import { eventually, installation } from "../support/mnemo.js";

vi.setConfig({ testTimeout: 90_000 });

/** Two homes' places, and in the first a hearth, a page and a gateway. */
async function busyHome() {
  const mnemo = installation();
  const at = (name: string) => {
    const env = { MNEMO_HOME: join(mnemo.home.dir, name), MNEMO_HEARTH_PORT: "" };
    const run = (...words: string[]) => mnemo.run(words, { env });
    onTestFinished(async () => void (await run("hearth", "stop")));
    const home = locateHome({ ...mnemo.env, ...env });
    return { home, run, log: () => readFileSync(home.conversation, "utf8") };
  };
  const [a, b] = [at("a"), at("b")];
  const hearth = a.run("hearth", "--port", "0");
  const port = await eventually(() => runningHearth(a.home)?.port ?? expect.fail("not listening"));
  writeFileSync(a.home.config, `[hearth]\nport = ${port}\n`);
  await a.run("-p", "The PIN is quokka");
  const web = a.run("web", "--port", "0", "--no-link");
  const gateway = a.run("gateway", "small", "--no-tunnel", "--", ...SMALL_SERVER);
  await eventually(() => expect(readGateways(a.home).servers).toHaveLength(1));
  await eventually(() => expect(existsSync(a.home.path("web.json"))).toBe(true));
  return { a, b, hearth, web, gateway, mnemo };
}

it("a copy of a running home is a home of its own at once", async () => {
  const { a, b } = await busyHome();
  await eventually(() => execa("sh", ["-c", 'rm -rf "$1" && cp -a "$0" "$1"', a.home.dir, b.home.dir]));
  const original = runningHearth(a.home);
  expect(await b.run("memory", "forget", "--matching", "quokka", "--yes")).toMatchObject({ exitCode: 0 });
  expect((await b.run("hearth", "stop")).stderr).toContain("No hearth is running");
  expect((await b.run("web", "link")).stderr).toContain("Nothing serves the page");
  expect(await b.run("-p", "Wombat")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/Port \d+ is in use/),
  });
  b.run("gateway", "small", "--no-tunnel", "--", ...SMALL_SERVER);
  const { url } = await eventually(() => readGateways(b.home).servers[0] ?? expect.fail("unlisted"));

  expect(url).not.toBe(readGateways(a.home).servers[0]?.url);
  expect(runningHearth(a.home)).toEqual(original);
  expect([/quokka/.test(a.log()), /Wombat/.test(a.log())]).toEqual([true, false]);
  expect([/quokka/.test(b.log()), /Wombat/.test(b.log())]).toEqual([false, true]);
});

it("a moved home is usable at once, and what ran on it ends without making the old path again", async () => {
  const { a, b, hearth, web, gateway, mnemo } = await busyHome();
  renameSync(a.home.dir, b.home.dir);
  expect(await b.run("-p", "Wombat")).toMatchObject({ exitCode: 0 });
  for (const ended of await Promise.all([hearth, web, gateway]))
    expect(ended).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("moved, deleted or replaced"),
    });
  const service = await mnemo.run(["hearth"], { env: { MNEMO_HOME: a.home.dir, MNEMO_SERVICE: "hearth" } });
  expect(service).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("is not there") });
  expect(existsSync(a.home.dir)).toBe(false);
  expect(b.log()).toMatch(/quokka.*Wombat/s);
});
