import { isLoopback } from "@mnemo/home/internal";
import { dialable, isThisMachine } from "@mnemo/ipc-protocol/node";
import { expect, it } from "vitest";
import { whyRestart } from "../src/hearth/staleness.js";

const hearth = (version, provider = "xai") => ({ version, model: { provider } });

it("wants a restart only of a hearth that is older", () => {
  const here = { version: "0.10.0", env: {} };
  expect(whyRestart(hearth("0.9.3"), here)).toBe("The running hearth is version 0.9.3, and this is 0.10.0.");
  expect(whyRestart(hearth("0.10.0"), here)).toBeUndefined();
  expect(whyRestart(hearth("1.0.0"), here)).toBeUndefined();
});

it("wants a restart when only this environment has a model", () => {
  const here = (env, provider) => ({ version: "1.0.0", env, provider });
  const bare = hearth("1.0.0", "none");
  expect(whyRestart(bare, here({ XAI_API_KEY: "k" }))).toMatch(/^XAI_API_KEY is set/);
  expect(whyRestart(bare, here({ MNEMO_PROVIDER: "ollama" }, "ollama"))).toMatch(/^MNEMO_PROVIDER is set/);
  expect(whyRestart(bare, here({ XAI_API_KEY: "k" }, "none"))).toBeUndefined();
  const chosen = { ...bare, model: { provider: "none", chosen: true } };
  expect(whyRestart(chosen, here({ XAI_API_KEY: "k" }))).toBeUndefined();
  expect(whyRestart(bare, here({ XAI_API_KEY: " " }))).toBeUndefined();
  expect(whyRestart(hearth("1.0.0"), here({ XAI_API_KEY: "k" }))).toBeUndefined();
});

it.each([
  ["LocalHost", true, true],
  ["127.0.0.2", true, true],
  ["::1", true, true],
  ["0.0.0.0", false, true],
  ["127.0.0.1.example", false, false],
  ["203.0.113.7", false, false],
])("places %s", (host, loopback, local) => {
  expect([isLoopback(host), isThisMachine(host)]).toEqual([loopback, local]);
});

it("reaches a hearth that listens everywhere through loopback", () => {
  expect(["0.0.0.0", "::", "203.0.113.7"].map(dialable)).toEqual(["127.0.0.1", "::1", "203.0.113.7"]);
});
