import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { locateHome } from "@mnemo/home";
import { expect, it, onTestFinished } from "vitest";
import { printService } from "../src/index.js";
import { leaveSecretsToFile } from "../src/service/environment.js";

const launcher = { node: "/opt/node/bin/node", script: "/opt/mnemo/main.js", folder: "/srv" };

function homeWith(secrets, env = {}) {
  const dir = mkdtempSync(join(tmpdir(), "mnemo-ops-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, "secrets.env"), secrets);
  return locateHome({ MNEMO_HOME: dir, PATH: "/nowhere:.::/nowhere", ...env });
}

it.each([
  ["plain lines", '# keys\r\n\r\nA=1\r\nB="2 3"\r\n', true],
  ["export", "export A=1\n", false],
  ["a byte order mark", "\ufeffA=1\n", false],
  ["a noncharacter", "A=\uffff\n", false],
  ["UTF-16", Buffer.from("\ufeffA=1\n", "utf16le"), false],
  ["a variable that the unit sets", "MNEMO_HOME=/elsewhere\n", false],
])("names secrets.env only if systemd reads it rightly: %s", (_, secrets, named) => {
  expect(printService(homeWith(secrets), { name: "hearth" }, launcher).includes("EnvironmentFile=")).toBe(
    named,
  );
});

it("gives every path in full", () => {
  const home = homeWith("", { MNEMO_GATEWAY_JSON: "moved.json" });
  const lines = printService(home, { name: "hearth" }, launcher).split("\n");
  expect(lines).toContain("Environment=PATH=/nowhere:/opt/node/bin");
  expect(lines).toContain(`WorkingDirectory=${home.dir}`);
  expect(lines.find((line) => line.includes("MNEMO_GATEWAY_JSON=/"))).toContain("/moved.json");
});

it("refuses a path that no unit can hold", () => {
  const service = { name: "files", gateway: { port: 1, words: [], variables: [] } };
  for (const change of [{ folder: "/a\nExecStartPre=/b" }, { node: '/a"b/node' }]) {
    expect(() => printService(homeWith(""), service, { ...launcher, ...change })).toThrow(
      "cannot use the path",
    );
  }
});

it("drops systemd's copies of secrets.env, and nothing else", () => {
  const { dir } = homeWith("xai_api_key=1 # mine\nPATH=/bin\n");
  const env = { MNEMO_HOME: dir, PATH: "/bin", LANG: "C", xai_api_key: "1 # mine" };
  leaveSecretsToFile(env);
  expect(env).toEqual({ MNEMO_HOME: dir, PATH: "/bin", LANG: "C" });
});
