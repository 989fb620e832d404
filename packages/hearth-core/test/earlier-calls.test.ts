import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gate } from "@mnemo/testkit";
import { describe, expect, it } from "vitest";
import { ofType, setUp } from "./support.js";
import { AUTO, calling, finished, mcpJson, said, serveMcp, workspaceOf } from "./tool-support.js";
import { askForVoice } from "./voice-support.js";

const CHAT =
  'provider = "box"\n[providers.box]\nbase_url = "$BASE_URL"\nmodel = "grok-4.7"\napi_key_env = "XAI_API_KEY"\n';
const PROVIDERS = { "a stored chain": "", "xAI unstored": "store = false\n", "Chat Completions": CHAT };

/** What the model saw after its instructions, a line an entry. */
const lines = (world) =>
  world
    .asked()
    .at(-1)
    .context.slice(1)
    .map(({ role, text }) => `${role}: ${text}`);
const codes = (messages) => ofType(messages, "notice").map(({ code }) => code);

/** A hearth with a bank, whose `wait` pays and then never answers. */
async function withBank(config, { double, policy = AUTO, timeout } = {}) {
  const paid = [];
  const url = await serveMcp((server) => {
    server.registerTool("pay", {}, () => said(`Receipt ${paid.push("pay")}`));
    server.registerTool("wait", {}, () => new Promise(() => paid.push("wait")));
    server.registerTool("statement", {}, () => said(`Opening ${"x".repeat(30_000)} closing`));
  });
  const world = await setUp({
    config: `recall = "off"\n${config}${policy}`,
    files: mcpJson({ bank: { url, timeout } }),
    double: { chatLacks: ["free-order"], ...double },
  });
  return { world, paid, frontend: await world.join() };
}

describe.each(Object.entries(PROVIDERS))("with %s", (_, config) => {
  it("a file that was read is still there after a restart", async () => {
    const world = await setUp({ config, double: { chatLacks: ["free-order"] } });
    const path = join(await workspaceOf(world), "lease.txt");
    writeFileSync(path, "The rent is 940.");
    world.xai.script(calling("read_file", { path }), "Read.");
    await (await world.join()).say("Read the lease");
    await world.restart();
    await (await world.join()).say("What is the rent?");
    expect(lines(world)).toEqual([
      "user: Read the lease",
      `call: read_file(${JSON.stringify({ path })})`,
      expect.stringMatching(/^result: .*The rent is 940/s),
      "assistant: Read.",
      "user: What is the rent?",
    ]);
  });

  it("a retry after a failure goes on from the call that was made", async () => {
    const { world, frontend } = await withBank(config);
    await frontend.say("Hello");
    world.xai.script(calling("bank__pay"), { error: "no-credits" });
    expect(ofType(await frontend.say("Pay"), "done")[0].outcome).toBe("failed");
    await frontend.command({ name: "retry" });
    await finished(frontend);
    expect(lines(world).slice(-2)).toEqual(["call: bank__pay({})", "result: Receipt 1"]);
    expect(lines(world).join("\n")).toMatch(/answered again.*do not repeat/);
  });

  it("a cancelled request reads as cancelled, and its running call as unknown", async () => {
    const { world, paid, frontend } = await withBank(config);
    world.xai.script({ calls: [{ name: "bank__pay" }, { name: "bank__wait" }, { name: "bank__pay" }] });
    frontend.send({ type: "message", content: "Pay all three" });
    await expect.poll(() => paid).toEqual(["pay", "wait"]);
    frontend.send({ type: "cancel" });
    await finished(frontend);
    await world.restart();
    await (await world.join()).say("What time is it?");
    expect(lines(world)).toEqual([
      "user: Pay all three",
      "call: bank__pay({})",
      "result: Receipt 1",
      "call: bank__wait({})",
      expect.stringMatching(/^result: This call began, and how it ended is not known/),
      expect.stringMatching(/^assistant: \[The user cancelled this request/),
      "user: What time is it?",
    ]);
  });
});

it("says that a call which was cancelled at its approval did not run", async () => {
  const { world, frontend } = await withBank(CHAT, { policy: "" });
  const asker = await world.join({ answers: true });
  world.xai.script(calling("bank__pay"));
  asker.send({ type: "message", content: "Pay" });
  await asker.next("approval");
  asker.send({ type: "cancel" });
  await finished(frontend);
  await frontend.say("Well?");
  expect(lines(world)[2]).toMatch(/^result: .*it was not run/);
});

it("says that a call which timed out may have had its effect", async () => {
  const { world, frontend } = await withBank(CHAT, { timeout: 1000 });
  world.xai.script(calling("bank__wait"));
  await frontend.say("Pay");
  expect(lines(world).at(-1)).toMatch(/was silent.*may have had its effect/);
});

it("tells a cancel before any word, amid the words and in the queue from a failure", async () => {
  const world = await setUp({ config: CHAT, double: { chatLacks: ["free-order"] } });
  const frontend = await world.join();
  for (const text of [[], ["Sure,"]]) {
    const pause = gate();
    world.xai.script({ text: [...text, pause] });
    frontend.send({ type: "message", content: "Delete it all" });
    await (text.length > 0 ? frontend.next("token") : pause.reached);
    if (text.length > 0) {
      frontend.send({ type: "message", content: "And the backups", id: "queued" });
      frontend.send({ type: "cancel", id: "queued" });
    }
    frontend.send({ type: "cancel" });
    await finished(frontend);
  }
  await frontend.until("status", { state: "idle", reply_to: "queued" });
  world.xai.script({ error: "no-credits" });
  await frontend.say("Book a table");
  await frontend.say("Hello");
  expect(lines(world).map((line) => line.replace(/\. .*/, ""))).toEqual([
    "user: Delete it all",
    "assistant: [The user cancelled this request",
    "user: Delete it all",
    "assistant: Sure, [The user cancelled this request",
    "user: And the backups",
    "assistant: [The user cancelled this request",
    "user: Book a table",
    "assistant: [No reply to this message is on record",
    "user: Hello",
  ]);
});

it("shows a sub-agent's calls only if it did not live to report", async () => {
  const { world, frontend } = await withBank(CHAT);
  const delegate = calling("subagent", { prompt: "Pay" });
  world.xai.script(delegate, calling("bank__pay"), "Paid one.", "Done.");
  await frontend.say("First");
  world.xai.script(delegate, calling("bank__pay"), { error: "no-credits" }, "It failed.");
  await frontend.say("Second");
  expect(lines(world).at(-1)).toMatch(/^result: The call failed: .*"tool":"bank__pay".*Receipt 2/s);
  await frontend.say("So?");
  expect(lines(world).filter((line) => line.startsWith("result:"))).toEqual([
    "result: Paid one.",
    "result: Receipt 2",
    expect.stringContaining("The call failed"),
  ]);
});

it("keeps the newest results whole, and the start and end of older ones", async () => {
  const { world, frontend } = await withBank(`context_tokens = 41000\n${CHAT}`);
  for (const round of [1, 2, 3]) {
    world.xai.script(calling("bank__statement"), "Seen.");
    await frontend.say(`Statement ${round}`);
  }
  await frontend.say("Compare them");
  const results = lines(world).filter((line) => line.startsWith("result:"));
  expect(results.map((result) => result.includes("left out"))).toEqual([true, true, false]);
  for (const result of results) expect(result).toMatch(/^result: Opening .* closing$/s);
  expect(results.join("").length).toBeLessThan(32_000);
});

it("quotes the calls of the provider, of older records and of a call in speech", async () => {
  const world = await setUp({ config: "store = false" });
  const frontend = await world.join();
  world.xai.script({ hosted: [{ type: "code_interpreter", code: "6*7", output: "42" }], text: "Done." });
  await frontend.say("Work it out");
  frontend.send({ type: "transcript", role: "user", text: "Lights on", id: "spoken" });
  await frontend.next("ack", { id: "spoken" });
  const record = { ts: new Date(), tool: "lights", arguments: "{}", result: "Lit", mode: "voice" };
  appendFileSync(world.home.toolTurns, `${JSON.stringify(record)}\n`);
  await frontend.say("And?");
  expect(lines(world)[1]).toMatch(/Quoted data.*\n\{"tool":"code_interpreter".*"result":"42"\}$/);
  expect(lines(world).slice(3, 5)).toEqual(["user: Lights on", expect.stringContaining('"result":"Lit"')]);
});

it("warns a retry of a call whose record was forgotten", async () => {
  const { world, frontend } = await withBank(CHAT);
  world.xai.script(calling("bank__pay"), "Paid from account 55512399.");
  await frontend.say("Pay the plumber");
  await frontend.command({ name: "forget", matching: "55512399", confirm: true });
  const later = await world.join();
  await later.command({ name: "retry" });
  await finished(later);
  expect(lines(world)).toEqual([expect.stringMatching(/^user: \[Tools were called.*Pay the plumber$/s)]);
});

it("forgets a number that a call or a timer lays out in another way", async () => {
  const world = await setUp({ config: AUTO });
  const path = join(await workspaceOf(world), "door.txt");
  const frontend = await world.join();
  await frontend.say("The alarm code is 5083.");
  world.xai.script(calling("write_file", { path, content: "5-0-8-3" }), "Done.");
  await frontend.say("Save it");
  world.xai.script(calling("set_timer", { seconds: 600, message: "Type 50 83 at the door" }), "Done.");
  await frontend.say("Remind me");
  expect(world.filesHolding("50 83")).toContain("timers.jsonl");
  await frontend.command({ name: "forget", matching: "5083", confirm: true });
  expect([...world.filesHolding("5-0-8-3"), ...world.filesHolding("50 83")]).toEqual([]);
});

it("does not let a file be replaced on a reading that the model has not seen, or no longer has", async () => {
  const world = await setUp({ config: AUTO });
  const path = join(await workspaceOf(world), "list.txt");
  writeFileSync(path, "Mine\n");
  const [read, write] = [calling("read_file", { path }), calling("write_file", { path, content: "New\n" })];
  const frontend = await world.join();
  world.xai.script({ calls: [...read.calls, ...write.calls] }, "Oh.");
  await frontend.say("Rewrite it");
  expect(lines(world).at(-1)).toContain("before you had seen");
  await frontend.command({ name: "new" });
  world.xai.script(write, "Oh.");
  await frontend.say("Rewrite it");
  expect(readFileSync(path, "utf8")).toBe("Mine\n");
  world.xai.script(read, write, "Done.");
  await frontend.say("Rewrite it");
  expect(readFileSync(path, "utf8")).toBe("New\n");
});

it("tells the voice model of earlier calls", async () => {
  const { world, frontend } = await withBank("");
  world.xai.script(calling("bank__pay"), "Paid.");
  await frontend.say("Pay");
  expect((await askForVoice(frontend)).memory).toContain(
    '{"tool":"bank__pay","arguments":"{}","result":"Receipt 1"}',
  );
});

describe("a request that is too large", () => {
  const tooLarge = { error: { status: 413, body: "Request Entity Too Large" } };
  const limits = (world) => JSON.parse(readFileSync(world.home.path("bookmarks.json"), "utf8")).contextLimits;
  const longTalk = Array.from({ length: 20 }, (_, index) => ({
    role: index % 2 ? "agent" : "user",
    text: `Turn${index} ${"word ".repeat(200)}`,
  }));

  it("loses a part of its own result first, and teaches nothing about the model", async () => {
    const defaultReply = ({ body }) => (JSON.stringify(body.messages).length > 20_000 ? tooLarge : "Fine.");
    const { world, frontend } = await withBank(CHAT, { double: { defaultReply } });
    await frontend.say("My name is Ada");
    world.xai.script(calling("bank__statement"));
    expect(codes(await frontend.say("Statement"))).toEqual(["results_shortened"]);
    expect(world.seen()).toMatch(/Ada.*Opening .*left out.* closing/);
    expect(codes(await frontend.say("word ".repeat(500)))).toEqual(["results_shortened"]);
    expect(world.seen()).toContain("Ada");
  });

  it("teaches a budget only by a context error, and only for a day", async () => {
    const world = await setUp({ turns: longTalk, config: `recall = "off"\n${CHAT}` });
    const frontend = await world.join();
    await frontend.command({ name: "model", provider: "box" });
    world.xai.script(tooLarge);
    expect(codes(await frontend.say("One"))).toEqual(["history_shortened"]);
    expect(codes(await frontend.say("Two"))).toEqual([]);
    world.xai.script({ error: "context-full" });
    await frontend.say("Three");
    expect(limits(world)["box/grok-4.7"].tokens).toBeLessThan(5000);
    world.clockAhead = 25 * 60 * 60 * 1000;
    expect(codes(await frontend.say("Four"))).toEqual([]);
    expect(world.seen()).toContain("Turn0 ");
  });

  it("pays no heed to a stored budget that has no date", async () => {
    const files = { "bookmarks.json": '{"budgets":{"xai/grok-4.7":500}}\n' };
    const world = await setUp({ turns: longTalk, files, config: 'recall = "off"' });
    expect(codes(await (await world.join()).say("Hello"))).toEqual([]);
    expect(world.seen()).toContain("Turn0 ");
  });
});
