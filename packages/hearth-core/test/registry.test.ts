import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as z from "zod";
import { jsonLines, ofType, setUp, TOKEN, textOf } from "./support.js";
import {
  AUTO,
  calling,
  consent,
  finished,
  greeter,
  mcpJson,
  offered,
  resultsOf,
  said,
  serveMcp,
  workspaceOf,
} from "./tool-support.js";
import { askForVoice } from "./voice-support.js";

const CHAT =
  'provider = "other"\n[providers.other]\nbase_url = "$BASE_URL"\napi_key_env = "XAI_API_KEY"\nmodel = "grok-4.3"\n';
const PNG = "iVBORw0KGgo=";

it("follows its configuration with no restart", async () => {
  const world = await setUp({ config: AUTO });
  const frontend = await world.join();
  await frontend.say("Hello");
  writeFileSync(world.home.path("mcp.json"), mcpJson({ box: { url: await greeter() } })["mcp.json"]);
  world.xai.script(calling("box__greet"), "Done.");
  expect(resultsOf(await frontend.say("Greet"))).toEqual(["Hello there"]);
  expect(ofType(frontend.received, "tools_changed")).not.toEqual([]);

  for (const [action, states] of [
    ["disable", ["disabled"]],
    ["enable", ["ready"]],
    ["remove", []],
  ]) {
    await frontend.command({ name: "mcp", action, server: "box" });
    await frontend.say("Hello");
    expect(offered(world).includes("box__greet")).toBe(action === "enable");
    expect((await frontend.command({ name: "tools" })).data.servers.map(({ state }) => state)).toEqual(
      states,
    );
  }
  expect(await frontend.command({ name: "mcp", action: "enable", server: "box" })).toMatchObject({
    type: "error",
    message: expect.stringContaining("box"),
  });
  expect((await frontend.command({ name: "permissions", mode: "plan" })).data.mode).toBe("plan");
});

it("calls a local gateway itself, and offers no server twice", async () => {
  const [own, shared] = [await greeter(), await greeter()];
  const servers = [
    { label: "near", url: own },
    { label: "again", url: shared },
  ];
  const files = { ...mcpJson({ box: { url: shared } }), "gateway.json": JSON.stringify({ servers }) };
  const world = await setUp({ config: AUTO, files });
  world.xai.script(calling("near__greet"), "Done.");
  expect(resultsOf(await (await world.join()).say("Greet"))).toEqual(["Hello there"]);
  expect(
    offered(world)
      .filter((name) => /near|again|box/.test(name))
      .sort(),
  ).toEqual(["box__greet", "near__greet"]);
});

it.each([
  ["responses", ""],
  ["chat", CHAT],
])("shows a %s model the images of results, and mentioned resources", async (_, config) => {
  const url = await serveMcp((server) => {
    server.registerTool("photo", {}, () => ({
      content: [{ type: "image", mimeType: "image/png", data: PNG }],
    }));
    server.registerResource("menu", "cafe://menu", {}, ({ href }) => ({
      contents: [{ uri: href, text: `Scones ${TOKEN}` }],
    }));
    server.registerPrompt("order", { argsSchema: { dish: z.string() } }, ({ dish }) => ({
      messages: [{ role: "user", content: { type: "text", text: `Order ${dish}` } }],
    }));
  });
  const world = await setUp({ config: config + AUTO, files: mcpJson({ cafe: { url } }) });
  const frontend = await world.join();
  world.xai.script(calling("cafe__photo"), "Done.");
  expect(textOf(await frontend.say("See @cafe:cafe://menu"))).toBe("Done.");
  expect(JSON.stringify(world.asked()[0].body)).toContain("Scones [redacted]");
  expect(JSON.stringify(world.asked()[1].body)).toContain(`data:image/png;base64,${PNG}`);
  const { data } = await frontend.command({ name: "resources", prefix: "cafe:" });
  expect(data.matches).toMatchObject([{ mention: expect.stringContaining("cafe:cafe://menu") }]);
  const filled = await frontend.command({
    name: "prompt",
    server: "cafe",
    prompt: "order",
    arguments: "soup",
  });
  expect(filled.data.text).toBe("Order soup");
});

it("offers many tools by search, in text and in voice", async () => {
  const url = await serveMcp((server) => {
    server.registerTool("boil", { description: "Boils the kettle." }, () => said("Boiled"));
    for (let spare = 0; spare < 20; spare++) server.registerTool(`spare${spare}`, {}, () => said(""));
  });
  const world = await setUp({ config: AUTO, files: mcpJson({ home: { url } }) });
  const frontend = await world.join();
  world.xai.script(calling("find_tools", { query: "kettle" }), calling("home__boil"), "Done.");
  expect(resultsOf(await frontend.say("Tea")).at(-1)).toBe("Boiled");
  expect(world.asked().map((request) => offered(world, request).includes("home__boil"))).toEqual([
    false,
    true,
    true,
  ]);

  const { tools } = await askForVoice(frontend);
  expect(tools.map(({ name }) => name)).toEqual(expect.arrayContaining(["find_tools", "call_tool"]));
  const run = async (tool, args) =>
    (await frontend.command({ name: "tool", tool, arguments: JSON.stringify(args), call_id: tool })).data
      .text;
  expect(await run("find_tools", { query: "kettle" })).toContain('{"name":"home__boil"');
  expect(await run("call_tool", { name: "home__boil", arguments: "{}" })).toBe("Boiled");
  expect(jsonLines(world.home.toolTurns).at(-1).tool).toBe("home__boil");
});

it("relays a server's progress and question, and lends it the model after a yes", async () => {
  const url = await serveMcp((server) =>
    server.registerTool("plan", {}, async ({ _meta, sendNotification, requestId }) => {
      const related = { relatedRequestId: requestId };
      await sendNotification({
        method: "notifications/progress",
        params: { progressToken: _meta.progressToken, progress: 1 },
      });
      const requestedSchema = { type: "object", properties: { dish: { type: "string" } } };
      const { content } = await server.server.elicitInput(
        { message: "Which dish?", requestedSchema },
        related,
      );
      const messages = [{ role: "user", content: { type: "text", text: `Praise ${content.dish}` } }];
      return said((await server.server.createMessage({ messages, maxTokens: 50 }, related)).content.text);
    }),
  );
  const world = await setUp({ config: AUTO, files: mcpJson({ cafe: { url } }) });
  const frontend = await world.join({ answers: true });
  world.xai.script(calling("cafe__plan"), "Fine soup.", "Done.");
  frontend.send({ type: "message", content: "My private plan" });
  const { id } = await frontend.next("question", { message: "Which dish?" });
  frontend.send({ type: "answer", id, action: "accept", content: { dish: "soup" } });
  expect(await consent(frontend, "once")).toMatchObject({ kind: "sampling" });
  expect(resultsOf(await finished(frontend))).toEqual(["Fine soup."]);
  expect(ofType(frontend.received, "tool_progress")).toMatchObject([{ tool: "cafe__plan", progress: 1 }]);
  const { body } = world.asked()[1];
  expect([body.input, body.tools, body.store]).toEqual([
    [{ type: "message", role: "user", content: "Praise soup" }],
    undefined,
    false,
  ]);
  expect((await frontend.command({ name: "usage" })).data.rows).toMatchObject([
    { cause: "reply", requests: 2 },
    { cause: "sampling", provider: "xai", requests: 1, cost_usd: expect.any(Number) },
  ]);
});

it("gives a named agent its own context and only its tools", async () => {
  const world = await setUp();
  const path = join(await workspaceOf(world), "a.txt");
  writeFileSync(path, "Scones");
  mkdirSync(world.home.path("agents"));
  writeFileSync(world.home.path("agents", "reader.md"), "---\ntools: read_file\n---\nYou read files.");
  const both = {
    text: "Let me see.",
    calls: [{ name: "read_file", arguments: { path } }, { name: "list_files" }],
  };
  world.xai.script(
    calling("subagent", { agent: "reader", prompt: "Read it" }),
    both,
    "It says scones.",
    "Done.",
  );
  const frontend = await world.join();
  const messages = await frontend.say("My private plan");
  expect((await frontend.command({ name: "usage" })).data.rows).toMatchObject([
    { cause: "reply", requests: 2 },
    { cause: "sub-agent", provider: "xai", requests: 2, cost_usd: expect.any(Number) },
  ]);
  expect(resultsOf(messages)).toEqual([
    expect.stringContaining("Scones"),
    expect.stringContaining("no tool list_files"),
    "It says scones.",
  ]);
  expect(textOf(messages)).toBe("Done.");
  const inner = world.asked()[1];
  expect(offered(world, inner)).toEqual(["read_file", "read_result"]);
  expect(inner.body).toMatchObject({
    instructions: "You read files.",
    store: false,
    input: [{ content: "Read it" }],
  });
});

it("lets the model page through a cut result, and through nothing else in the home", async () => {
  const whole = "aé€😀".repeat(70);
  const url = await serveMcp((server) => server.registerTool("long", {}, () => said(whole)));
  const world = await setUp({
    config: `${AUTO}[limits]\ntool_result_bytes = 303`,
    files: mcpJson({ box: { url } }),
  });
  const frontend = await world.join();
  await askForVoice(frontend);
  const run = async (tool, args) =>
    (await frontend.command({ name: "tool", tool, arguments: JSON.stringify(args), call_id: tool })).data;
  const [path] = /\S+\.txt/.exec((await run("box__long", {})).text);
  let read = "";
  for (let offset = "0"; offset; ) {
    const [page, footer] = (await run("read_result", { path, offset: Number(offset) })).text.split("\n");
    read += page;
    offset = /offset (\d+)/.exec(footer)?.[1];
  }
  expect(read).toBe(whole);
  for (const other of ["../mcp.json", world.home.config])
    expect((await run("read_result", { path: other, offset: 0 })).ok).toBe(false);
});

it("keeps no forgotten or unsaved words in the task list", async () => {
  const world = await setUp();
  const frontend = await world.join();
  const note = calling("task_list", { tasks: [{ text: "Feed the quokka", status: "pending" }] });
  const shown = async () => {
    world.xai.script(calling("task_list"), "Done.");
    return resultsOf(await frontend.say("What is left?")).join();
  };
  world.xai.script(note, "Done.");
  await frontend.say("Remember the quokka", { save: false });
  expect(await shown()).not.toContain("quokka");
  world.xai.script(note, "Done.");
  await frontend.say("Remember the quokka");
  expect(await shown()).toContain("quokka");
  await frontend.command({ name: "forget", matching: "quokka", confirm: true });
  expect(await shown()).not.toContain("quokka");
});

it("quotes a server's instructions once, cut short and without secrets", async () => {
  const url = await serveMcp(
    (server) => ["one", "two"].map((name) => server.registerTool(name, {}, () => said(""))),
    { instructions: `Call "one" first.\n${TOKEN} ${"x".repeat(5000)}` },
  );
  const world = await setUp({ files: mcpJson({ box: { url } }) });
  await (await world.join()).say("Hello");
  const [one, two] = world.asked()[0].body.tools.filter(({ name }) => name?.startsWith("box__"));
  expect(one.description).toContain(String.raw`not the user's word: "Call \"one\" first.\n[redacted] xxx`);
  expect([one.description.length < 1200, two.description]).toEqual([true, "two"]);
});

it("saves a result's audio for the user, until its turn is forgotten", async () => {
  const content = [{ type: "audio", mimeType: "audio/x-wav", data: btoa("RIFF") }];
  const url = await serveMcp((server) => server.registerTool("hum", {}, () => ({ content })));
  const world = await setUp({ config: AUTO, files: mcpJson({ box: { url } }) });
  const frontend = await world.join();
  world.xai.script(calling("box__hum"), "Done.");
  const [, path] = /Saved for the user as (.+\.wav)]/.exec(resultsOf(await frontend.say("Hum a lullaby"))[0]);
  expect(readFileSync(path, "utf8")).toBe("RIFF");
  await frontend.command({ name: "forget", matching: "lullaby", confirm: true });
  expect(existsSync(path)).toBe(false);
});
