import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { ChatReader } from "../src/apis/chat/reader.js";
import { agentTurn, seen, setUp, toolbox, user } from "./support.js";

describe("a simple server", () => {
  it("is asked again without what it lacks, which is then remembered", async () => {
    const { xai, ask } = await setUp({ api: "chat", double: { chatLacks: ["tools", "stream_options"] } });
    const tools = toolbox({ look: () => "" });
    expect(await ask({ tools })).toMatchObject({ text: "You said: Hello", notices: ["tools_unsupported"] });
    expect((await ask({ tools })).notices).toEqual([]);
    expect(xai.requests.map(({ status }) => status)).toEqual([400, 400, 200, 200]);
  });

  it("answers without an image, and the user is told in that turn only", async () => {
    const { xai, ask } = await setUp({ api: "chat", double: { chatLacks: ["vision"] } });
    const shown = user("Look", { images: [{ mime: "image/png", base64: "AAAA" }] });
    expect((await ask({ messages: [shown] })).notices).toEqual(["images_unsupported"]);
    expect(seen(xai.requests[1])[1]).toMatch(/could not be sent.*\n\nLook$/);
    const later = await ask({ messages: [shown, agentTurn("No."), user("Well")] });
    expect(later).toMatchObject({ text: "You said: Well", notices: [] });
  });

  it("that hangs up on a stream it refuses is asked why, and streams once that is mended", async () => {
    const double = { chatLacks: ["stream-errors", "vision"], contextTokens: 50 };
    const { xai, ask } = await setUp({ api: "chat", double });
    const last = user("Look", { images: [{ mime: "image/png", base64: "AAAA" }] });
    const { end, notices } = await ask({ messages: [user("x".repeat(400)), agentTurn("Long."), last] });
    expect([end.outcome, notices]).toEqual(["complete", ["images_unsupported", "history_shortened"]]);
    expect(xai.requests.map(({ body }) => body.stream)).toEqual([true, false, true, false, true]);
  });

  it("may ignore streaming", async () => {
    const { xai, ask } = await setUp({ api: "chat" });
    const usage = {
      prompt_tokens: 9,
      completion_tokens: 2,
      cost: 0.5,
      prompt_tokens_details: { cached_tokens: 4 },
    };
    xai.script({
      error: {
        status: 200,
        body: { choices: [{ message: { content: "Hi." }, finish_reason: "stop" }], usage },
      },
    });
    const { text, of } = await ask();
    expect(text).toBe("Hi.");
    expect(of("usage")[0].usage).toEqual({
      inputTokens: 9,
      cachedTokens: 4,
      outputTokens: 2,
      reasoningTokens: 0,
      costUsd: 0.5,
    });
  });
});

it("gives broken arguments to the tool but not back to the server, and reasoning to the server alone", async () => {
  const { xai, ask } = await setUp({ api: "chat" });
  xai.script({ reasoning: "Hm.", calls: [{ name: "look", arguments: "{oops" }] }, "Sorry.");
  const tools = toolbox();
  expect((await ask({ tools })).text).toBe("Sorry.");
  expect(tools.calls).toEqual([["look", "{oops"]]);
  expect(xai.requests[1].body.messages[2]).toMatchObject({
    reasoning_content: "Hm.",
    tool_calls: [{ function: { arguments: "{}" } }],
  });
});

it("gathers tool calls however a server splits and numbers them", () => {
  const call = fc.record({
    name: fc.constantFrom("look", "look_up"),
    json: fc.json({ maxDepth: 2 }),
    size: fc.integer({ min: 1, max: 9 }),
  });
  const numbering = fc.constantFrom("counted", "interleaved", "zero", "absent");
  const property = fc.property(
    fc.array(call, { maxLength: 4 }),
    numbering,
    fc.boolean(),
    (calls, style, repeats) => {
      const pieces = calls.flatMap(({ name, json, size }, at) =>
        json.match(new RegExp(`.{1,${size}}`, "gs")).map((part, order) => ({
          order,
          index: { counted: at, interleaved: at, zero: 0 }[style],
          id: order === 0 || repeats ? `id-${at}` : null,
          function: { name: order === 0 || repeats ? name : null, arguments: part },
        })),
      );
      if (style === "interleaved") pieces.sort((a, b) => a.order - b.order);
      const reader = new ChatReader("model");
      for (const piece of pieces)
        reader.read({ choices: [{ delta: { content: null, tool_calls: [piece] } }] });
      reader.read({ choices: [{ finish_reason: "stop" }] });
      expect(reader.close().answer.calls).toEqual(
        calls.map(({ name, json }, at) => ({ id: `id-${at}`, name, arguments: json })),
      );
    },
  );
  fc.assert(property, seeded(200));
});
