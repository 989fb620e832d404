import { chmodSync, readFileSync, statSync } from "node:fs";
import { loadSettings, locateHome, openHome } from "@mnemo/home";
import { expect, it } from "vitest";
import { configSchema } from "../src/settings/schema.js";
import { VARIABLES } from "../src/settings/variables.js";
import { homeWith } from "./support.js";

const load = (config: string | Uint8Array, env = {}) =>
  loadSettings(homeWith({ "config.toml": config }, env));

it.each([
  [{ HOME: "/u" }, "/u/.config/mnemo"],
  [{ HOME: "/u", XDG_CONFIG_HOME: "/x", MNEMO_HOME: "" }, "/x/mnemo"],
  [{ HOME: "/u", XDG_CONFIG_HOME: "/x", MNEMO_HOME: "~/m" }, "/u/m"],
])("finds the home from %j", (env, dir) => {
  expect(locateHome(env).conversation).toBe(`${dir}/conversation.jsonl`);
});

it("closes the home to other users", () => {
  const home = homeWith();
  chmodSync(home.dir, 0o755);
  expect(statSync(openHome(home.env).dir).mode & 0o777).toBe(0o700);
});

it("needs no file", () => {
  expect(loadSettings(homeWith())).toMatchObject({ store: true, hearth: { host: "127.0.0.1", port: 7744 } });
});

it("prefers the environment to secrets.env, and that to config.toml", () => {
  const files = {
    "config.toml": 'model = "config"\nperson = "config"\nprovider = "config"',
    "secrets.env": "MNEMO_MODEL=secrets\nMNEMO_CLIENT_PERSON=secrets",
  };
  const env = { MNEMO_MODEL: "shell", MNEMO_PROVIDER: " ", MNEMO_HEARTH_PORT: "0", MNEMO_STORE: "no" };
  expect(loadSettings(homeWith(files, env))).toMatchObject({
    model: "shell",
    person: "secrets",
    provider: "config",
    store: false,
    hearth: { port: 0 },
  });
});

it("reads a file as Notepad saves it, in any letter case", () => {
  const text =
    '\ufeffHistory-Turns = "8"\r\nRECALL = "Every-Turn"\r\n[Providers.My-Box]\r\nModel = "Big"\r\n';
  expect(load(Buffer.from(text, "utf16le"))).toMatchObject({
    history_turns: 8,
    recall: "every-turn",
    providers: { "my-box": { model: "Big" } },
  });
});

it.each([
  ["# stor\nstor = false", "line 2: stor: there is no such setting"],
  ["\nmodel = grok", "line 2:"],
  ["[hearth]\n\nport = 70000", "line 3: hearth.port: expected a port"],
  ["[hearth]\nstore = false", "line 2: hearth.store: there is no such setting"],
  ['model = "a"\n[providers.my-box]\nmodel = 1', "line 3: providers.my-box.model: expected text"],
  ['[providers.a]\nmodel = "a"\n[providers.my-box]\nmodel = 1', "line 4: providers.my-box.model:"],
  ["\n\nlimits = { tool_rounds = 0 }", "line 3: limits.tool_rounds: expected a number above 0"],
  ["store = false\nStore = true", "line 1: store: this is set twice"],
])("explains %j", (text, message) => {
  expect(() => load(text)).toThrow(`config.toml, ${message}`);
});

it.each(['model =\u00a0"a"', "model = “a”"])("names what a web page put into %j", (text) => {
  expect(() => load(text)).toThrow(
    expect.objectContaining({ hint: expect.stringContaining("curly quote or a no-break") }),
  );
});

it("blames the variable when the value came from one", () => {
  expect(() => load("[hearth]\nport = 1", { MNEMO_HEARTH_PORT: "http" })).toThrow(/^MNEMO_HEARTH_PORT: /);
});

it("sends a key to secrets.env without repeating it", () => {
  expect(() => load('api_key = "hunter2"')).toThrow(
    expect.objectContaining({
      hint: expect.stringContaining("secrets.env"),
      message: expect.not.stringContaining("hunter2"),
    }),
  );
});

it("refuses a config.toml past 1 MiB", () => {
  expect(() => load("#".repeat(2 ** 20 + 1))).toThrow("the limit is 1048576");
});

it("has every key and variable in the manual", () => {
  const manual = readFileSync(new URL("../../../docs/settings.md", import.meta.url), "utf8");
  const names = Object.entries(configSchema.shape).flatMap(([key, schema]) => {
    const section = schema.unwrap?.().shape;
    if (key === "providers") return [];
    if (!section || key === "tool_cache_embedder") return key;
    return Object.keys(section).map((inner) => (key === "limits" ? inner : `${key}.${inner}`));
  });
  expect([...names, ...Object.values(VARIABLES)].filter((name) => !manual.includes(`\`${name}\``))).toEqual(
    [],
  );
});

it.each([
  ['modle = "m"', 1, "Did you mean model?"],
  ["context_token = 9", 1, "Did you mean context_tokens?"],
  ["[limts]\ntool_rounds = 2", 1, "Did you mean limits?"],
  ["[shell]\ntimeout = 2", 2, "Did you mean timeout_seconds?"],
  ["[hearth]\nstore = false", 2, "Did you mean store, above the first [section]?"],
  ["tool_rounds = 2", 1, "Did you mean tool_rounds, under [limits]?"],
  ['[providers.my-box]\nbaseurl = "x"', 2, "Did you mean base_url?"],
  [
    '[[prices]]\nprovider = "a"\nminute = 1\n[[prices]]\nminute = 1\nprovider = "b"\nmodl = "x"',
    7,
    "Did you mean model?",
  ],
  ['[[prices]]\nprovider = "a"\nminute = 2\n[[prices]]\nprovider = "b"\nminute = -1', 6, "Correct or remove"],
  ["zebra = 1", 1, "Correct or remove"],
])("points to the line of %j, and to what was meant", (config, line, hint) => {
  expect(() => load(config)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(`config.toml, line ${line}:`),
      hint: expect.stringContaining(hint),
    }),
  );
});
