import { scratchHome } from "@mnemo/testkit";
import { expect, onTestFinished } from "vitest";
import { CAPPED, dial, lower, TOKEN } from "./limits.js";
import { installationWithXai } from "./mnemo.js";

/** A capped hearth with a workspace and a frontend, whose model calls what the test tells it to. */
export async function callingHearth(limits = {}, config = "", before = (_home) => {}) {
  const mnemo = await installationWithXai(CAPPED);
  const { dir: work, remove } = scratchHome();
  onTestFinished(remove);
  const inForce = lower(mnemo.home, limits, config);
  before(mnemo.home);
  await mnemo.run(["workspace", "add", work]);
  mnemo.run(["hearth"]);
  const { port, pid } = await mnemo.listening();
  const frontend = dial(
    port,
    JSON.stringify({ type: "connect", token: TOKEN, answers: true, device: "desk" }),
  );
  await frontend.until(({ type }) => type === "ready");

  /** Takes a turn, and returns its error, if it had one. */
  async function turn(...script) {
    mnemo.xai.script(...script);
    frontend.heard.length = 0;
    frontend.send({ type: "message", content: "Go on." });
    await frontend.until(({ state }) => state === "idle");
    const error = frontend.heard.find(({ type }) => type === "error");
    return error && `${error.message} ${error.hint}`;
  }
  /** What the model is told of each `[tool, arguments]`. */
  async function results(...calls) {
    const round = { calls: calls.map(([name, values]) => ({ name, arguments: values })) };
    expect(await turn(round, "Done.")).toBeUndefined();
    const { context } = mnemo.xai.requests.at(-1);
    return context.slice(-calls.length).map(({ text }) => text);
  }
  return { ...mnemo, ...frontend, limits: inForce, work, pid, turn, results };
}
