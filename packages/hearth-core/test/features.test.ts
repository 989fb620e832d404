import { openHome } from "@mnemo/home";
import { accessOf, commands } from "@mnemo/ipc-protocol/internal";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { clientMessageSchema } from "../../ipc-protocol/src/client-messages.js";
import { assemble } from "../src/core/daemon/assemble.js";
import { runHearth } from "../src/core/daemon/run.js";
import { defineFeature } from "../src/core/feature/feature.js";
import { features } from "../src/features.js";
import { dial, TOKEN } from "./support.js";

function newHome() {
  const scratch = scratchHome();
  onTestFinished(() => scratch.remove());
  return openHome({ ...scratch.env, APP_AUTH_TOKEN: TOKEN });
}

it("has one handler for each command, and for each message that the core leaves to features", async () => {
  const { hooks } = assemble({ home: newHome(), version: "1" }, features, () => {});
  await Promise.all(hooks.map((feature) => feature.close?.()));
  const handled = (kind) => hooks.flatMap((feature) => Object.keys(feature[kind] ?? {}));
  expect(handled("commands").sort()).toEqual(Object.keys(commands).sort());
  const ofCore = ["connect", "message", "cancel", "command", "consent", "answer", "ping", "disconnect"];
  const types = clientMessageSchema.options.flatMap(({ shape }) => [...shape.type._zod.values]);
  expect([...handled("messages"), ...ofCore].sort()).toEqual(types.sort());
});

it("keeps these commands from a paired device", () => {
  const forHost = Object.keys(commands).filter(
    (name) => accessOf({ name, action: "remove", mode: "auto" }) === "host",
  );
  expect(forHost.sort().join(" ")).toBe(
    "anchor_decide devices forget frontend_call gateway_add import login mcp mcp_add mcp_sign_in mcp_sign_in_end pair permissions stop",
  );
  expect([accessOf({ name: "mcp", action: "reconnect" }), accessOf({ name: "permissions" })]).toEqual([
    "device",
    "device",
  ]);
});

it("runs with only the features that it is given, and gives each only what it declares", async () => {
  let given = [];
  let starts = 0;
  const greeting = defineFeature({ uses: [], start: () => ({ provides: { word: `Hello ${++starts}` } }) });
  const parrot = defineFeature({
    uses: ["now"],
    needs: [greeting],
    start(parts) {
      given = Object.keys(parts);
      return { replyWithoutModel: async ({ reporter }) => reporter.text(parts.word) };
    },
  });
  const hearth = await runHearth({ home: newHome(), version: "1", port: 0 }, [parrot, greeting]);
  onTestFinished(() => hearth.stop());
  const frontend = await dial(hearth.port);
  frontend.send({ type: "connect", token: TOKEN });
  expect(await frontend.say("Hi")).toContainEqual({ type: "token", content: "Hello 1" });
  expect([given, starts]).toEqual([["now", "word"], 1]);
});
