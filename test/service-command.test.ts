import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { readSecrets, runningHearth } from "@mnemo/home/internal";
import { expect, it } from "vitest";
import { eventually, installationWithXai, MAIN } from "./support/mnemo.js";
import { installationWithSystemd } from "./support/systemd.js";

const SERVER = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-memory/dist/index.js");
const HEARTH = "mnemo-hearth.service";
const files = (port: number, ...flags: string[]) => [
  "files",
  "--port",
  String(port),
  ...flags,
  "--",
  "server",
  "-y",
  "my notes",
];

it("installs, lists and removes the hearth's service", async () => {
  const { service, unit, units, calls, home } = installationWithSystemd();
  const printed = await service(["print"]);
  expect(existsSync(units) || existsSync(home.secrets)).toBe(false);

  expect(await service(["install"])).toMatchObject({
    exitCode: 0,
    stdout: "",
    stderr: expect.stringContaining("Turned on lingering"),
  });
  expect(unit(HEARTH)).toBe(printed.stdout);
  expect(unit(HEARTH)).toContain(`${MAIN} hearth\n`);
  expect(unit(HEARTH)).toContain(`EnvironmentFile=-${home.secrets}\n`);
  expect(readSecrets(home).APP_AUTH_TOKEN).toMatch(/^mnemo_/);
  expect(calls()).toEqual(["daemon-reload", `enable ${HEARTH}`, `restart ${HEARTH}`]);
  expect((await service(["list"])).stdout).toBe(`hearth  active      ${HEARTH}\n`);

  expect((await service(["uninstall"])).exitCode).toBe(0);
  expect(calls().slice(3)).toEqual([`stop ${HEARTH}`, "daemon-reload"]);
  expect(readdirSync(units, { recursive: true })).toEqual(["default.target.wants"]);
});

it("installs a gateway as a template, moves it to another port, and keeps that port its own", async () => {
  const { service, unit, units, calls } = installationWithSystemd();
  await service(["install", ...files(2095, "--no-tunnel", "--deny", "write_*", "--deny", "move")]);
  expect(unit("mnemo-files@.service")).toContain(
    ' gateway files --port %i --no-tunnel "--deny=write_*" --deny=move -- server -y "my notes"\n',
  );
  await service(["install", ...files(2096)]);
  expect(calls()).toContain("stop mnemo-files@2095.service");
  expect(readdirSync(join(units, "default.target.wants"))).toEqual(["mnemo-files@2096.service"]);
  expect((await service(["install", "other", "--port", "2096", "--", "server"])).stderr).toContain(
    "Port 2096 belongs to mnemo-files@2096.service",
  );
});

it("uninstalls by the unit's name, but not by another instance's", async () => {
  const { service, unit } = installationWithSystemd();
  await service(["install"]);
  await service(["install", "presence", "--port", "2095", "--", "mnemo", "presence"]);
  const codes = [];
  for (const name of ["mnemo-presence@2096", "mnemo-presence@2095.service", "mnemo-hearth"])
    codes.push((await service(["uninstall", name])).exitCode);
  expect([codes, unit(HEARTH), unit("mnemo-presence@.service")]).toEqual([[1, 0, 0], "", ""]);
});

it("writes a command line that starts the gateway", async () => {
  const { service, run, home } = installationWithSystemd({ WIKI_TOKEN: "only-in-this-shell" });
  const flags = ["--no-tunnel", "--env", "WIKI_TOKEN", "--", process.execPath, SERVER];
  const { stderr } = await service(["install", "wiki", "--port", "2095", ...flags]);
  expect(stderr).toContain("will not see this shell's WIKI_TOKEN.");
  const { stdout } = await service(["print", "wiki", "--port", "2095", ...flags]);
  const words = / (gateway wiki --port .*)/
    .exec(stdout)[1]
    .replace("%i", "0")
    .match(/"[^"]*"|\S+/g);
  run(
    words.map((word) => word.replaceAll('"', "")),
    { env: { MNEMO_SERVICE: "wiki" } },
  );
  await eventually(() =>
    expect(readFileSync(home.gateways, "utf8")).toContain(readSecrets(home).MCP_AUTH_TOKEN),
  );
});

it("writes the unit and says what to run where no manager answers", async () => {
  const { service, unit } = installationWithSystemd({ FAKE_MANAGER: "none" });
  const { exitCode, stderr } = await service(["install"]);
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/nothing was started.*loginctl enable-linger.*--user enable mnemo-hearth/s);
  expect(JSON.parse((await service(["list", "--json"])).stdout)).toMatchObject([{ state: "unknown" }]);
  await service(["uninstall"]);
  expect(unit(HEARTH)).toBe("");
});

it("reports a failed start, and lingering that takes an administrator", async () => {
  const { service } = installationWithSystemd({ FAKE_LINGER: "denied" });
  expect(await service(["install"], { FAKE_MANAGER: "fails-restart" })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(`Job for ${HEARTH} failed.`),
  });
  expect((await service(["install"])).stderr).toMatch(/warning: .*`sudo loginctl enable-linger /);
});

it("does not call a service started that ends at once, though systemctl does", async () => {
  const FAKE_STARTED = String(process.hrtime.bigint() / 1000n + 60_000_000n);
  const { service } = installationWithSystemd({ FAKE_MANAGER: "crashes", FAKE_STARTED });
  expect(await service(["install"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/ended as soon as it started.*journalctl/s),
  });
  expect((await service(["list"])).stdout).toBe(`hearth  restarting  ${HEARTH}\n`);
});

it("explains a unit in a folder that the manager does not read, and can remove it", async () => {
  const { service, home } = installationWithSystemd();
  const env = { XDG_CONFIG_HOME: home.path("elsewhere") };
  expect((await service(["install"], env)).stderr).toContain("does not see an XDG_CONFIG_HOME");
  expect((await service(["uninstall"], env)).exitCode).toBe(0);
});

it("lengthens the wait between restarts where systemd can", async () => {
  const { stdout } = await installationWithSystemd({ FAKE_VERSION: "254" }).service(["print"]);
  expect(stdout).toMatch(/StartLimitIntervalSec=0.*Restart=always.*RestartMaxDelaySec=10/s);
});

it("leaves alone a unit that it did not write, a masked one, and another home's", async () => {
  const { service, unit, units, calls, home } = installationWithSystemd();
  mkdirSync(units, { recursive: true });
  writeFileSync(join(units, "mnemo-files@.service"), "[Service]\n");
  symlinkSync("/dev/null", join(units, "mnemo-masked@.service"));
  const attempts = [
    ["install", ...files(2095)],
    ["uninstall", "files"],
    ["uninstall", "masked"],
  ];
  for (const { stderr } of await Promise.all(attempts.map((words) => service(words))))
    expect(stderr).toContain("was not written by mnemo");
  expect(unit("mnemo-files@.service")).toBe("[Service]\n");
  expect(calls()).toEqual([]);

  await service(["install"]);
  expect((await service(["install"], { MNEMO_HOME: home.path("other") })).stderr).toContain("another home");
});

it("keeps this shell's token, and names the key that the service will lack", async () => {
  const { service, unit, home } = installationWithSystemd({
    APP_AUTH_TOKEN: "hush-token",
    XAI_API_KEY: "hush-key",
  });
  const { stderr } = await service(["install"]);
  expect(stderr).toMatch(/will not see this shell's .*XAI_API_KEY\./);
  expect(readSecrets(home)).toEqual({ APP_AUTH_TOKEN: "hush-token" });
  expect(stderr + unit(HEARTH)).not.toContain("hush");
});

it("installs the hub, whether or not mnemo is on the PATH", async () => {
  const { service, unit } = installationWithSystemd();
  expect((await service(["install", "hub", "--port", "7750", "--", "mnemo", "mcp", "serve"])).exitCode).toBe(
    0,
  );
  expect(unit("mnemo-hub@.service")).toContain("gateway hub --port %i -- mnemo mcp serve\n");
});

it("refuses wrong usage and secrets on the command line, and writes nothing", async () => {
  const { service, units } = installationWithSystemd({ XAI_API_KEY: "hush-0123456789" });
  const attempts = [
    [2, ["hearth", "--port", "2095"]],
    [2, ["files", "--", "server"]],
    [2, files(0)],
    [2, ["files", "--port", "2095"]],
    [2, files(2095, "--public-url", "http://tools.example")],
    [1, files(2095, "--env", "UNSET")],
    [1, ["files", "--port", "2095", "--", "no-such-server"]],
    [1, ["files", "--port", "2095", "--", "./bin"]],
    [1, ["../files", "--port", "2095", "--", "server"]],
    [1, files(2095, "--env", "GITHUB_TOKEN=hush")],
    [1, [...files(2095), "--key=hush-0123456789"]],
    [1, [...files(2095), "postgres://me:hush@localhost/db"]],
  ];
  const results = await Promise.all(attempts.map(([, words]) => service(["install", ...words])));
  expect(results.map(({ exitCode }) => exitCode)).toEqual(attempts.map(([code]) => code));
  expect(results.map(({ stderr }) => stderr).join()).not.toContain("hush");
  expect(existsSync(units)).toBe(false);
});

it("as a service, takes over from a chat's hearth and follows edits of secrets.env", async () => {
  const { run, home, xai, listening } = await installationWithXai({ XAI_API_KEY: "" });
  const writeKey = (key: string) =>
    writeFileSync(home.secrets, `APP_AUTH_TOKEN=hearth-token\nXAI_API_KEY=${key}\n`);
  writeKey("xai-out-of-date");
  const earlier = run(["hearth"]);
  await listening();

  const { pid } = run(["hearth"], { env: { ...readSecrets(home), MNEMO_SERVICE: "hearth" } });
  await eventually(() => expect(runningHearth(home)).toMatchObject({ pid, port: expect.any(Number) }));
  expect((await earlier).exitCode).toBe(0);

  writeKey(xai.apiKey);
  expect((await run(["-p", "Hello"])).exitCode).toBe(0);
});
