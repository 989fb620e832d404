import { writeFileSync } from "node:fs";
import { knownSecrets, loadSettings, locateHome } from "@mnemo/home";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { providerNames, resolveModel } from "../src/internal.js";

function settings(variables = {}, config = "") {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const home = locateHome({ ...scratch.env, ...variables });
  writeFileSync(home.config, config);
  return loadSettings(home);
}

const KEYS = { XAI_API_KEY: "x-key", OPENAI_API_KEY: "o-key", OPENROUTER_API_KEY: "r-key" };
const BOX = '[providers.Box]\nbase_url = "http://box:8080/v1/"\nmodel = "small"\n';

it("defaults to xai where its key is found, and otherwise to none", () => {
  expect(resolveModel(settings(KEYS))).toMatchObject({
    provider: "xai",
    model: "grok-4.7",
    api: "responses",
  });
  expect(resolveModel(settings({ OPENAI_API_KEY: "o-key", XAI_API_KEY: " " }))).toBeUndefined();
  expect(resolveModel(settings({ ...KEYS, MNEMO_PROVIDER: "None" }))).toBeUndefined();
});

it.each([
  ["xai", "https://api.x.ai/v1", "x-key"],
  ["OpenAI", "https://api.openai.com/v1", "o-key"],
  ["openrouter", "https://openrouter.ai/api/v1", "r-key"],
  ["ollama", "http://127.0.0.1:11434/v1", undefined],
  ["box", "http://box:8080/v1", undefined],
])("gives %s its own address and only its own key", (provider, baseUrl, apiKey) => {
  expect(resolveModel(settings(KEYS, BOX), { provider, model: "m" })).toMatchObject({
    baseUrl,
    apiKey,
    model: "m",
  });
});

it("applies the model and effort settings to the configured provider only", () => {
  const given = settings(KEYS, `model = "grok-4.6"\nreasoning_effort = "low"\n${BOX}`);
  expect(resolveModel(given)).toMatchObject({ model: "grok-4.6", reasoningEffort: "low" });
  expect(resolveModel(given, { provider: "box" })).toMatchObject({
    model: "small",
    reasoningEffort: undefined,
  });
  expect(providerNames(given)).toEqual(
    "xai ollama openai openrouter anthropic gemini groq deepseek box none".split(" "),
  );
});

it("needs no key for openai at another address", () => {
  const given = settings({
    OPENAI_BASE_URL: "http://127.0.0.1:8080/v1",
    MNEMO_PROVIDER: "openai",
    MNEMO_MODEL: "m",
  });
  expect(resolveModel(given)).toMatchObject({ baseUrl: "http://127.0.0.1:8080/v1", apiKey: undefined });
});

it.each([
  ["box", "http://box:11434/v1"],
  ["box/", "http://box:11434/v1"],
  ["box:9000/", "http://box:9000/v1"],
  ["0.0.0.0", "http://127.0.0.1:11434/v1"],
  [":9000", "http://127.0.0.1:9000/v1"],
  ["[::1]", "http://[::1]:11434/v1"],
  ["https://box.example/v1/", "https://box.example/v1"],
])("reads OLLAMA_HOST=%s", (OLLAMA_HOST, baseUrl) => {
  expect(resolveModel(settings({ OLLAMA_HOST }), { provider: "ollama", model: "m" }).baseUrl).toBe(baseUrl);
});

it.each([
  ["constructor", {}, "", "unknown_provider"],
  ["xai", {}, "", "missing_key"],
  ["openai", { XAI_API_KEY: "x-key" }, "", "missing_key"],
  ["box", {}, `${BOX}api_key_env = "sk-private"`, "missing_key"],
  ["xai", { XAI_API_KEY: "“private”" }, "", "bad_key"],
  ["ollama", {}, "", "missing_model"],
  ["box", {}, '[providers.box]\nmodel = "m"', "bad_setting"],
  ["xai", { ...KEYS, XAI_BASE_URL: "localhost:8080" }, "", "bad_setting"],
  ["xai", { ...KEYS, XAI_BASE_URL: "https://me:private@host/v1" }, "", "bad_setting"],
])("refuses %s with %j %j, and repeats no secret", (provider, variables, config, code) => {
  const clean = expect.not.stringContaining("private");
  expect(() => resolveModel(settings(variables, config), { provider })).toThrow(
    expect.objectContaining({ code, message: clean, hint: clean }),
  );
});

it("names the APIs that there are, if a provider's is none of them", () => {
  expect(resolveModel(settings({}, `${BOX}api = "Responses"`), { provider: "box" }).api).toBe("responses");
  expect(() => resolveModel(settings({}, `${BOX}api = "grpc"`), { provider: "box" })).toThrow(
    expect.objectContaining({ code: "bad_setting", hint: expect.stringContaining("chat, responses") }),
  );
});

it("knows a key of only letters for a secret, whichever provider it is for", () => {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const home = locateHome({ ...scratch.env, NEW_API_KEY: "abcdefghijklmnopqrst", DB_API_KEY: "postgres" });
  expect(knownSecrets(home, loadSettings(home))).toEqual(["abcdefghijklmnopqrst"]);
});
