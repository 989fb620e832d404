import { once } from "node:events";
import { connectHearth, readPairingCode, redeemInvitation } from "@mnemo/ipc-protocol/node";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { namespaceOf } from "../src/features/frontend-tools/names.js";
import { endedCalls, setUp, TOKEN } from "./support.js";
import { AUTO, calling, consent, finished, offered, resultsOf } from "./tool-support.js";

function open(world, options = {}) {
  const address = () => ({ host: "127.0.0.1", port: world.hearth.port });
  const client = connectHearth({ token: TOKEN, device: "desk", address, ...options });
  onTestFinished(() => client.close());
  return client;
}
const call = (client, tool, fields = {}) => client.command({ name: "frontend_call", tool, ...fields });
const listed = async (client) =>
  (await client.command({ name: "frontend_tools" })).tools.map(({ name }) => name);

/** A tool that never answers. `started` gives its signal. */
function hanging() {
  let begin = () => {};
  const started = new Promise((resolve) => {
    begin = resolve;
  });
  return { name: "hang", started, run: (_args, signal) => new Promise(() => begin(signal)) };
}

it("runs the model's call in the frontend once the user agrees, audited and without secrets", async () => {
  const world = await setUp();
  const run = vi.fn(({ text }) => text.toUpperCase());
  const name = await open(world).registerTool({ name: "shout", run });
  const chat = await world.join({ answers: true });
  for (const [choice, result] of [
    ["no", /Denied/],
    ["once", /^HI \[REDACTED\]$/],
  ]) {
    world.xai.script(calling(name, { text: `hi ${TOKEN}` }), "Done.");
    chat.send({ type: "message", content: "Shout" });
    expect(await consent(chat, choice)).toMatchObject({ name: "client-desk__shout" });
    expect(resultsOf(await finished(chat))[0]).toMatch(result);
  }
  expect(offered(world)).toContain(name);
  expect(run).toHaveBeenCalledTimes(1);
  await world.hearth.stop();
  expect(endedCalls(world.home)).toMatchObject([
    { server: "client-desk", tool: "shout", outcome: "denied" },
    { outcome: "ok" },
  ]);
});

it("keeps a name for its first holder, and a paired device to its own", async () => {
  const world = await setUp({ config: AUTO });
  const [first, second] = [open(world), open(world)];
  const name = await first.registerTool({ name: "web_fetch", run: () => "first" });
  await second.registerTool({ name: "web_fetch", run: () => "second" });
  const code = readPairingCode((await first.command({ name: "pair" })).code);
  const { token } = await redeemInvitation(code, { device: "Laptop" });
  const paired = open(world, { token });
  await paired.registerTool({ name: "web_fetch", run: () => "paired" });
  expect(await listed(second)).toEqual(["client-desk__web_fetch", "device-laptop__web_fetch"]);
  await expect(call(paired, name)).rejects.toMatchObject({ code: "host_only" });
  expect((await call(second, name)).text).toBe("first");
  expect((await call(second, name, { wary: true })).ok).toBe(false);
  await first.unregisterTool("web_fetch");
  expect((await call(first, name)).text).toBe("second");
});

it("gives different devices different namespaces, which every provider takes", () => {
  const name = fc.string({
    unit: fc.constantFrom(..."aB1-_ é.'"),
    minLength: 1,
    maxLength: 40,
    size: "medium",
  });
  const distinct = (a, b) => {
    expect(namespaceOf({ device: a })).toMatch(/^device-(?!.*__)[\w-]{0,23}[a-z0-9]$/);
    expect(namespaceOf({ device: a }) === namespaceOf({ device: b })).toBe(
      a.toLowerCase() === b.toLowerCase(),
    );
  };
  fc.assert(fc.property(name, name, distinct), {
    seed: 1,
    examples: [
      ["a b", "a-b"],
      ["a", "A"],
    ],
  });
});

it.each(["end", "destroy"])(
  "fails the model's call at once when the frontend's socket does %s",
  async (leave) => {
    const world = await setUp({ config: AUTO });
    const [chat, laptop] = [await world.join(), await world.join()];
    const { data } = await laptop.command({ name: "register_tool", tool: "hang" });
    world.xai.script(calling(data.name), "Gone.");
    chat.send({ type: "message", content: "Go" });
    const { id } = await laptop.next("tool_run");
    chat.send({ type: "tool_return", id, text: "From one that was not asked" });
    await chat.command({ name: "status" });
    laptop.socket[leave]();
    expect(resultsOf(await finished(chat))[0]).toMatch(/has left/);
    expect(offered(world)).not.toContain(data.name);
  },
);

it.each([
  ["cancels", (caller) => caller.command({ name: "frontend_cancel", call_id: "c" }), ""],
  ["leaves", (caller) => caller.close(), ""],
  ["has waited too long", () => {}, "[limits]\nfrontend_call_seconds = 0.1"],
])("aborts the function when the caller %s", async (_what, act, limits) => {
  const world = await setUp({ config: AUTO + limits });
  const [tool, caller] = [hanging(), open(world)];
  const result = call(caller, await open(world).registerTool(tool), { call_id: "c" }).catch(() => ({
    ok: false,
  }));
  const aborted = once(await tool.started, "abort");
  await act(caller);
  await aborted;
  expect((await result).ok).toBe(false);
});

it.each([
  ["leaves", (laptop) => laptop.close()],
  ["unregisters it", (laptop) => laptop.unregisterTool("shout")],
])("withdraws the question about a tool whose frontend %s", async (_what, act) => {
  const world = await setUp();
  const [laptop, run] = [open(world), vi.fn()];
  world.xai.script(calling(await laptop.registerTool({ name: "shout", run })), "Gone.");
  const chat = await world.join({ answers: true });
  chat.send({ type: "message", content: "Shout" });
  const { id } = await chat.next("approval");
  await act(laptop);
  const messages = await finished(chat);
  expect(messages).toContainEqual(expect.objectContaining({ id }));
  expect(resultsOf(messages)[0]).toMatch(/has left.*was not made/);
  expect(run).not.toHaveBeenCalled();
});

it("registers again after a restart, and reports a throw or a bad result", async () => {
  const world = await setUp({ config: AUTO });
  const client = open(world);
  await client.registerTool({ name: "throws", run: () => Promise.reject(new Error("No paper.")) });
  await client.registerTool({ name: "odd", run: () => ({ text: 7 }) });
  await world.restart();
  await vi.waitFor(async () => expect(await listed(client)).toHaveLength(2), { timeout: 5000 });
  expect(await call(client, "client-desk__throws")).toEqual({ ok: false, text: "No paper." });
  expect((await call(client, "client-desk__odd")).text).toMatch(/answer was refused/);
});

it("refuses a bad tool or one too many, and keeps the one that it would have replaced", async () => {
  const world = await setUp({ config: `${AUTO}[limits]\nfrontend_tools = 1` });
  const client = open(world);
  const name = await client.registerTool({ name: "one", run: () => "kept" });
  for (const [fields, code] of [
    [{ name: "two" }, "limit_exceeded"],
    [{ name: "two words" }, "bad_message"],
    [{ description: "x".repeat(40_000) }, "limit_exceeded"],
    [{ parameters: { type: "string" } }, "bad_tool"],
  ])
    await expect(client.registerTool({ name: "one", run: () => "new", ...fields })).rejects.toMatchObject({
      code,
    });
  expect((await call(client, name)).text).toBe("kept");
});
