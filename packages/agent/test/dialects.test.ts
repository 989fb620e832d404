import { expect, it } from "vitest";
import { ChatReader } from "../src/apis/chat/reader.js";
import { classify } from "../src/failure/failure.js";
import { agentTurn, setUp, toolbox, user } from "./support.js";

const nested = (message, more) => ({ error: { message, ...more } });
const stream = (...frames) => ({
  error: { status: 200, body: frames.map((frame) => `data: ${JSON.stringify(frame)}\n\n`).join("") },
});
const look = () => toolbox({ look: () => "A cat." });

it.each([
  ["Gemini", 400, "The input token count (1196265) exceeds the maximum number of tokens", "context_full"],
  ["Gemini", 404, "models/gemini-1.5-flash is not found for API version v1main", "unknown_model"],
  ["Groq", 400, "Please reduce the length of the messages or completion.", "context_full"],
  ["Groq", 400, "'tools' : maximum number of items is 128", "too_many_tools"],
  ["Groq", 400, "Failed to call a function. Please adjust your prompt.", "bad_tool_call"],
  ["Anthropic", 400, "You have reached your specified API usage limits.", "no_credits"],
  ["Anthropic", 404, "model: claude-nope", "unknown_model"],
  ["DeepSeek", 400, "Model Not Exist", "unknown_model"],
  ["Ollama", 404, "model 'nope' not found", "unknown_model"],
  [
    "llama.cpp",
    400,
    "request (3039 tokens) exceeds the available context size (2048 tokens)",
    "context_full",
  ],
])("reads %s's %i %j", (_, status, message, kind) => {
  expect(classify(nested(message), status).kind).toBe(kind);
});

it("reads the words of the provider behind OpenRouter", () => {
  const raw = JSON.stringify(nested("prompt is too long: 213462 tokens > 200000 maximum"));
  expect(classify(nested("Provider returned error", { metadata: { raw } }), 400).kind).toBe("context_full");
});

it.each([
  [nested("Provider returned error", { code: 402 }), "no_credits"],
  [{ choices: [{ delta: {}, finish_reason: "insufficient_system_resource" }] }, "overloaded"],
])("does not take an answer that ends in %j for whole", async (last, code) => {
  const { xai, ask } = await setUp({ api: "chat" });
  xai.script(stream({ choices: [{ delta: { content: "Half" } }] }, last));
  expect(await ask()).toMatchObject({ text: "Half", end: { error: { code } } });
});

it("asks again, and keeps the tools, when Groq refuses the model's call", async () => {
  const { xai, ask } = await setUp({ api: "chat" });
  const body = nested("tool call validation failed: errors: [additionalProperties 'x' not allowed]");
  xai.script({ error: { status: 400, body, headers: { "retry-after": "0" } } });
  expect((await ask({ tools: look() })).notices).toEqual(["retrying"]);
  expect(xai.requests[1].body.tools).toHaveLength(1);
});

it.each([undefined, "high"])(
  "keeps the tools of a model that will not reason (%s) beside them",
  async (effort) => {
    const double = { chatLacks: ["reasoning-with-tools"] };
    const { xai, ask } = await setUp({ api: "chat", double, target: { reasoningEffort: effort } });
    expect((await ask({ tools: look() })).notices).toEqual(["reasoning_off"]);
    expect((await ask({ tools: look() })).notices).toEqual([]);
    await ask();
    expect(
      xai.requests.map(({ status, body }) => [status, body.reasoning_effort, body.tools?.length]),
    ).toEqual([
      [400, effort, 1],
      [200, "none", 1],
      [200, "none", 1],
      [200, effort, undefined],
    ]);
  },
);

it("keeps optional arguments optional in OpenAI's Responses API", async () => {
  const { xai, ask } = await setUp({ target: { provider: "openai" } });
  await ask({ tools: look() });
  expect(xai.requests[0].body.tools).toMatchObject([{ name: "look", strict: false }]);
});

it("gives each earlier answer the type that llama.cpp's Responses API needs", async () => {
  const { xai, ask } = await setUp({ target: { provider: "box" } });
  xai.script({ text: "Looking.", calls: [{ name: "look" }] });
  await ask({ messages: [user("Hello"), agentTurn("Hi."), user("Look")], tools: look(), store: false });
  const answers = xai.requests[1].body.input.filter(({ role }) => role === "assistant");
  expect(answers.map(({ type }) => type)).toEqual(["message", "message"]);
});

it("gives OpenRouter its reasoning back in whole blocks", async () => {
  const { xai, ask } = await setUp({ api: "chat" });
  const thought = { type: "reasoning.text", format: "anthropic-claude-v1", index: 0 };
  const sealed = ["a", "b"].map((id) => ({ type: "reasoning.encrypted", id, data: id.repeat(9), index: 0 }));
  const pieces = [
    { ...thought, text: "Let me", signature: "" },
    { ...thought, text: " look." },
    { ...thought, signature: "signed" },
    ...sealed,
  ];
  const tool_calls = [{ id: "a", function: { name: "look", arguments: "{}" } }];
  xai.script(
    stream(...pieces.map((piece) => ({ choices: [{ delta: { reasoning_details: [piece] } }] })), {
      choices: [{ delta: { tool_calls }, finish_reason: "tool_calls" }],
    }),
  );
  expect((await ask({ tools: look() })).end.outcome).toBe("complete");
  expect(xai.requests[1].body.messages[2].reasoning_details).toEqual([
    { ...thought, text: "Let me look.", signature: "signed" },
    ...sealed,
  ]);
});

it.each([
  ["OpenAI", { completion_tokens: 103, completion_tokens_details: { reasoning_tokens: 94 } }],
  ["xAI", { completion_tokens: 9, completion_tokens_details: { reasoning_tokens: 94 } }],
  ["Gemini", { completion_tokens: 9 }],
])("counts %s's reasoning as output, once", (_, usage) => {
  const reader = new ChatReader("model");
  reader.read({
    choices: [{ finish_reason: "stop" }],
    usage: { prompt_tokens: 32, total_tokens: 135, ...usage },
  });
  expect(reader.close().events[0].usage).toMatchObject({
    inputTokens: 32,
    outputTokens: 103,
    reasoningTokens: 94,
  });
});
