import { expect, it } from "vitest";
import { callingHearth } from "../../support/calling.js";
import { serve } from "../../support/gateway-command.js";
import { configure, lower, notBefore } from "../../support/limits.js";

const CONFIG = `
permissions.allow = ["shell", "web_fetch", "client-desk__*"]
shell.sandbox = "never"
fetch.allow_private = ["127.0.0.1"]
`;

it("ends each wait at its limit, says so, and goes on", async () => {
  const { results, turn, ask, home, turns } = await callingHearth({}, CONFIG);
  await ask({
    type: "command",
    id: "a",
    command: { name: "register_tool", tool: "mute", description: "Waits." },
  });
  const url = await serve(() => {});
  const calling = (tool, values) => async () => (await results([tool, values]))[0];

  for (const [key, stated, wait, refusal] of [
    ["approval_seconds", 120, calling("write_file", { path: "a", content: "b" }), /did not answer/],
    ["approval_seconds", 120, calling("ask_user", { question: "Tea?" }), /No answer came/],
    ["frontend_call_seconds", 120, calling("client-desk__mute", {}), /frontend_call_seconds/],
    ["stall_seconds", 180, () => turn({ text: "Half a", ending: "stall" }), /stall_seconds/],
    ["shell.timeout_seconds", 120, calling("shell", { command: "sleep 999" }), /timeout_seconds/],
    [
      "shell.max_seconds",
      600,
      calling("shell", { command: "sleep 999", timeout_seconds: 900 }),
      /max_seconds/,
    ],
    ["fetch.timeout_seconds", 30, calling("web_fetch", { url }), /fetch\.timeout_seconds/],
  ]) {
    const seconds = lower(home, { [key]: [stated, 0.3] }, CONFIG)[key];
    expect(await notBefore(seconds, wait), key).toMatch(refusal);
  }
  const hook = '[[hooks]]\nevent = "before"\ncommand = "sleep 999"\ntimeout_seconds = 0.3';
  configure(home, CONFIG + hook);
  expect(await notBefore(0.3, calling("shell", { command: "true" }))).toMatch(/hook.*0\.3/);
  expect(turns()).toContainEqual(expect.objectContaining({ text: "Half a", interrupted: true }));
});
