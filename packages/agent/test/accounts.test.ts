import { readFileSync, statSync, writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { LiveSettings } from "@mnemo/home";
import { expect, it, onTestFinished, vi } from "vitest";
import { api } from "../src/apis/chat/api.js";
import { classify } from "../src/failure/failure.js";
import {
  checkProvider,
  deleteResponse,
  describeProviders,
  logInWithKey,
  logOut,
  mintVoiceSecret,
  resolveModel,
} from "../src/internal.js";
import { setUpHome } from "./account-support.js";
import { agentTurn, converse, requestOf, seen, targetOf, toolbox, user } from "./support.js";

const failing = (status, wait) => ({ error: { status, body: "Later", headers: { "retry-after": wait } } });
const LOOK = { calls: [{ name: "look", arguments: {} }] };
const never = new AbortController().signal;

async function withTwoAccounts(options) {
  const world = await setUpHome(options);
  const keys = [crypto.randomUUID(), crypto.randomUUID()];
  for (const key of keys) await logInWithKey(world.home, { provider: "xai", key });
  return {
    ...world,
    keys,
    used: (verb) =>
      world
        .keysUsed(verb)
        .map((key) => "AB"[keys.indexOf(key)])
        .join(""),
  };
}

it("stores only a key that the provider takes, once, privately, for text and voice", async () => {
  const { home, xai, settings, ask } = await setUpHome({ double: {} });
  const live = new LiveSettings(home);
  for (const key of ["wrong-key", "", "two words"])
    await expect(logInWithKey(home, { provider: "xai", key })).rejects.toMatchObject({ code: "bad_key" });
  expect(resolveModel(settings())).toBeUndefined();
  for (const key of [`${xai.apiKey}\r\n`, `export XAI_API_KEY="${xai.apiKey}"`])
    expect(await logInWithKey(home, { provider: "XAI", key })).toEqual({
      provider: "xai",
      label: "account-1",
      warnings: [],
    });
  expect(statSync(home.path("accounts.json")).mode & 0o777).toBe(0o600);
  expect(live.redactor.redact(xai.apiKey)).not.toContain(xai.apiKey);
  expect((await ask()).text).toBe("You said: Hello");
  expect(await checkProvider(settings())).toBe("xai");
  expect((await mintVoiceSecret(settings(), never)).token).toBeTruthy();
  expect(await logOut(home, { provider: "xai" })).toEqual(["account-1"]);
  expect(resolveModel(live.current)).toBeUndefined();
});

it("lets a variable come first, and says so", async () => {
  const { home, settings, ask, keysUsed } = await setUpHome({ env: { XAI_API_KEY: "from-env" } });
  const { warnings } = await logInWithKey(home, { provider: "xai", key: "stored-key" });
  expect(warnings).toEqual([expect.stringContaining("XAI_API_KEY in the environment comes first")]);
  await ask();
  expect(keysUsed()).toEqual(["from-env"]);
  expect(describeProviders(home, settings())[0].credentials).toEqual([
    { source: "environment", name: "XAI_API_KEY", shadowed: false },
    { source: "key", name: "account-1", shadowed: true },
  ]);
});

it("names the line of a damaged file, and leaves it as it is", async () => {
  const { home, settings } = await setUpHome();
  const damaged = '{"accounts": [\n{"key": "xai-precious-key" oops';
  writeFileSync(home.path("accounts.json"), damaged);
  expect(() => resolveModel(settings())).toThrow(/accounts.json, line 2/);
  await expect(logInWithKey(home, { provider: "xai", key: "k" })).rejects.toMatchObject({ code: "bad_json" });
  expect(readFileSync(home.path("accounts.json"), "utf8")).toBe(damaged);
  expect(new LiveSettings(home).redactor.redact("xai-precious-key")).not.toContain("precious");
});

it("rests a limited account for the stated time, and keeps each chain with its account", async () => {
  const { xai, ask, used } = await withTwoAccounts();
  const { chain } = (await ask()).end;
  const messages = [user("Hello"), agentTurn("Hi", "reply"), user("More")];
  xai.script(failing(429, "120"));
  expect((await ask({ chain, messages })).notices).toEqual(["account_switched"]);
  expect(xai.requests.slice(-2).map(({ body }) => body.previous_response_id)).toEqual([
    chain.responseId,
    undefined,
  ]);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 110_000 });
  onTestFinished(() => void vi.useRealTimers());
  await ask();
  vi.setSystemTime(Date.now() + 11_000);
  await ask();
  expect(used()).toBe("AABBA");
});

it("changes account between tool rounds without running a tool again", async () => {
  const { xai, ask, used, settings } = await withTwoAccounts();
  const tools = toolbox({ look: () => "a heron" });
  xai.script(LOOK, failing(429, "60"), "Seen.");
  const { text, of } = await ask({ tools });
  expect([text, tools.calls.length, used()]).toEqual(["Seen.", 1, "AAB"]);
  expect(xai.requests.at(-1).body.previous_response_id).toBeUndefined();
  expect(seen(xai.requests.at(-1)).join()).toContain("a heron");

  const target = resolveModel(settings());
  for (const { responseId, account } of of("stored").reverse())
    await deleteResponse(target, responseId, never, account);
  expect([used("DELETE"), xai.storedIds()]).toEqual(["BA", []]);
  await expect(deleteResponse(target, "other", never, "gone")).rejects.toThrow(/logged out/);
});

it("backs off once every account is limited, and then gives up", async () => {
  const { ask, used } = await withTwoAccounts({ double: { apiKey: null, defaultReply: failing(429, "0") } });
  const { notices, end } = await ask();
  expect([used(), end.error.code]).toEqual(["ABABAB", "rate_limited"]);
  expect(notices.filter((code) => code === "retrying")).toHaveLength(2);
});

it.each([
  ["no-credits", "no_credits", "is out of credits"],
  ["bad-key", "bad_key", "was refused"],
])("tells %s from a rate limit, and does not wait for it", async (error, code, words) => {
  const { ask, used, keys } = await withTwoAccounts({ double: { apiKey: null, defaultReply: { error } } });
  const { of, end } = await ask();
  expect(of("notice")).toMatchObject([{ message: `xai account account-1 ${words}. Trying account-2.` }]);
  expect([used(), end.error.code]).toEqual(["AB", code]);
  expect(end.error.message).toContain("account-2");
  expect(inspect(end.error, { depth: null })).not.toContain(keys[1]);
});

const SPARE = 'fallback = "spare/grok-4.7"\n[providers.spare]\nbase_url = "$URL"';

it("falls back in mid-reply, says so, and leaves the first provider alone for a while", async () => {
  const { xai, newAgent, keysUsed } = await setUpHome({ config: SPARE, env: { XAI_API_KEY: "first" } });
  const [agent, tools] = [newAgent(), toolbox({ look: () => "a heron" })];
  xai.script(LOOK, failing(503, "3600"), "Seen.");
  const { text, of } = await converse(agent, { tools });
  expect(of("notice")).toMatchObject([{ message: "xai is overloaded, so spare/grok-4.7 answers." }]);
  expect([text, tools.calls.length, of("usage").at(-1).provider]).toEqual(["Seen.", 1, "spare"]);
  expect((await converse(agent)).notices).toEqual(["fallback"]);
  expect(keysUsed()).toEqual(["first", "first", undefined, undefined]);
});

it.each([
  [SPARE, { error: "bad-key" }, "bad_key", []],
  [SPARE, { text: "Half a", ending: "cut" }, "connection_lost", []],
  ['fallback = "groq/m"', failing(503, "3600"), "overloaded", ["fallback_unusable"]],
])("does not fall back with %j after %j", async (config, reply, code, notices) => {
  const { xai, ask } = await setUpHome({ config, env: { XAI_API_KEY: "first" } });
  xai.script(reply);
  expect(await ask()).toMatchObject({ notices, end: { error: { code } } });
});

it.each([
  [
    429,
    [{ error: { message: "You exceeded your current quota.\nPlease retry in 34.5s." } }],
    "rate_limited",
    34_500,
  ],
  [429, "Rate limit reached for model m. Please try again in 1m2.5s.", "rate_limited", 62_500],
  [413, "Request too large for model m on tokens per minute (TPM)", "context_full", undefined],
  [400, "Your credit balance is too low to access the Anthropic API.", "no_credits", undefined],
  [400, [{ error: { message: "Please pass a valid API key" } }], "bad_key", undefined],
  [402, "Insufficient Balance", "no_credits", undefined],
])("reads %i %j", (status, body, kind, retryAfterMs) => {
  expect(classify(body, status)).toMatchObject({ kind, retryAfterMs });
});

it("gives Gemini its signatures back, and DeepSeek its reasoning field", async () => {
  const { xai } = await setUpHome();
  const history = [user("Hello"), agentTurn("Hi"), user("Look")];
  const attempt = (provider, rounds) =>
    api.prepare({
      target: { ...targetOf(xai, "chat"), provider },
      request: requestOf(),
      history,
      rounds,
      without: new Set(),
    });
  const extra_content = { google: { thought_signature: "sealed" } };
  const { reader } = attempt("gemini", []);
  const tool_calls = [{ id: "1", function: { name: "look", arguments: "{}" }, extra_content }];
  reader.read({ choices: [{ delta: { tool_calls }, finish_reason: "stop" }] });
  const rounds = [{ answer: reader.close().answer, results: [{ callId: "1", text: "Seen" }] }];
  async function sent(provider) {
    for await (const _ of await attempt(provider, rounds).send(new AbortController().signal, () => {}));
    return xai.requests.at(-1).body.messages.filter(({ role }) => role === "assistant");
  }
  expect((await sent("gemini"))[1].tool_calls).toMatchObject(tool_calls);
  expect((await sent("deepseek")).map(({ reasoning_content }) => reasoning_content)).toEqual(["", ""]);
});

it("lists Anthropic's models with its own headers", async () => {
  const { home, xai } = await setUpHome({ config: '[providers.anthropic]\nbase_url = "$URL"' });
  await logInWithKey(home, { provider: "anthropic", key: "sk-ant-1" });
  expect(xai.requests[0].headers).toMatchObject({
    "x-api-key": "sk-ant-1",
    "anthropic-version": "2023-06-01",
  });
  expect(xai.requests[0].path).toBe("/v1/models?limit=1000");
});
