import { readFileSync, writeFileSync } from "node:fs";
import { runningHearth } from "@mnemo/home/internal";
import { expect, it } from "vitest";
import { installation } from "./support/mnemo.js";

it("runs in the foreground, reports on itself, and stops when told", async () => {
  const { run, home, listening } = installation();
  expect(await run(["hearth", "status"])).toMatchObject({ exitCode: 1, stdout: "" });
  const hearth = run(["hearth"]);
  const { port } = await listening();

  const [status, second] = await Promise.all([run(["hearth", "status", "--json"]), run(["hearth"])]);
  expect(JSON.parse(status.stdout)).toMatchObject({ pid: hearth.pid, port, home: home.dir, frontends: 0 });
  expect(second).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("already running") });

  writeFileSync(home.config, "not toml");
  expect(await run(["hearth", "stop"])).toMatchObject({ exitCode: 0 });
  expect(runningHearth(home)).toBeUndefined();
  expect(await hearth).toMatchObject({
    exitCode: 0,
    stdout: "",
    stderr: expect.stringContaining(`:${port}`),
  });
});

it("outlives its stderr, logs to a file, and ends cleanly on Ctrl+C", async () => {
  const { run, home, listening } = installation({ MNEMO_HEARTH_LOG_PATH: "logs/out.log" });
  const hearth = run(["hearth"]);
  hearth.stderr.destroy();
  await listening();
  hearth.kill("SIGINT");
  expect(await hearth).toMatchObject({ exitCode: 0 });
  expect(readFileSync(home.path("logs/out.log"), "utf8")).toMatch(/listening on .*\n.*"stopped"}\n$/);
});

it("explains another home's hearth on the port, and a key that the hearth lacks", async () => {
  const first = installation();
  first.run(["hearth"]);
  const { port } = await first.listening();
  const [blocked, keyed] = await Promise.all([
    installation({ MNEMO_HEARTH_PORT: String(port) }).run(["-p", "blocked"]),
    first.run(["-p", "keyed"], { env: { XAI_API_KEY: "xai-never-used" } }),
  ]);
  expect(blocked.exitCode).toBe(1);
  expect(blocked.stderr).toMatch(/could not start.*another home's hearth.*\n.*MNEMO_HEARTH_PORT/);
  expect(keyed).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("XAI_API_KEY is set here") });
  expect(first.turns()).toMatchObject([{ text: "keyed" }, { role: "agent" }]);
});

it("talks to and stops a remote hearth, and never starts one in its place", async () => {
  const APP_AUTH_TOKEN = "shared-token-123";
  const server = installation({ APP_AUTH_TOKEN });
  const hearth = server.run(["hearth"]);
  const MNEMO_HEARTH_PORT = String((await server.listening()).port);
  // The system reads this as 127.0.0.1, while the command takes it for another machine's name.
  const { run, home } = installation({ APP_AUTH_TOKEN, MNEMO_HEARTH_HOST: "127.1", MNEMO_HEARTH_PORT });
  const forwarded = await installation({ APP_AUTH_TOKEN, MNEMO_HEARTH_PORT }).run(["hearth", "status"]);
  expect(forwarded.stdout).toContain(server.home.dir);

  expect(await run(["-p", "from afar"])).toMatchObject({ exitCode: 0 });
  expect(server.turns()[0]).toMatchObject({ text: "from afar" });
  expect(await run(["hearth", "stop"])).toMatchObject({ exitCode: 0 });
  expect(await hearth).toMatchObject({ exitCode: 0 });
  expect(await run(["-p", "Hi"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("No hearth can be reached"),
  });
  expect(runningHearth(home)).toBeUndefined();
});

it.each([[["--port", "70000"]], [["--host", ""]], [["stpo"]]])(
  "takes hearth %j for wrong usage",
  async (words) => {
    expect(await installation().run(["hearth", ...words])).toMatchObject({ exitCode: 2, stdout: "" });
  },
);
