import { randomUUID } from "node:crypto";
import { contextTokens, countTokens, takeReply } from "../answer.js";
import { breaksOff, EventStream } from "../event-stream.js";
import { servingModel } from "../models.js";
import { argumentsOf, textOf } from "../script.js";
import type { Exchange, Route } from "../state.js";
import { checkChatRequest } from "./request.js";

export const chatRoutes: Route[] = [{ method: "POST", path: /^\/v1\/chat\/completions$/, handle }];

async function handle(exchange: Exchange): Promise<object | undefined> {
  const { state, request, response } = exchange;
  try {
    return await complete(exchange);
  } catch (error) {
    if (!request.body.stream || !state.options.chatLacks?.includes("stream-errors")) throw error;
    return void new EventStream(response).close("cut");
  }
}

async function complete(exchange: Exchange): Promise<object | undefined> {
  const { state, request, response } = exchange;
  const { body, context } = checkChatRequest(state.options, request.body);
  const model = servingModel(state.options, body.model, body.reasoning_effort);
  const reply = takeReply(exchange, context);
  if (reply.recording) return void new EventStream(response).replay(reply.recording);

  const head = { id: randomUUID(), created: Math.floor(Date.now() / 1000), model: reply.model ?? model };
  const calls = (reply.calls ?? []).map((call) => ({
    id: `call_${randomUUID()}`,
    type: "function",
    function: { name: call.name, arguments: argumentsOf(call) },
  }));
  const finish_reason = reply.ending === "length" ? "length" : calls.length > 0 ? "tool_calls" : "stop";
  const input = contextTokens(context);
  const output = countTokens(textOf(reply) + calls.map((call) => call.function.arguments).join(""));
  // Unlike OpenAI, xAI leaves reasoning out of `completion_tokens`.
  const reasoning_tokens = reply.reasoning ? countTokens(reply.reasoning) : 0;
  const usage = {
    prompt_tokens: input,
    completion_tokens: output,
    completion_tokens_details: { reasoning_tokens },
    total_tokens: input + output + reasoning_tokens,
  };
  if (!body.stream) {
    const message = {
      role: "assistant",
      content: textOf(reply),
      ...(calls.length > 0 && { tool_calls: calls }),
    };
    return { ...head, object: "chat.completion", choices: [{ index: 0, message, finish_reason }], usage };
  }

  const stream = new EventStream(response);
  const send = (fields: object): void =>
    stream.send(JSON.stringify({ ...head, object: "chat.completion.chunk", ...fields }));
  const sendDelta = (delta: object): void => send({ choices: [{ index: 0, delta, finish_reason: null }] });

  sendDelta({ role: "assistant", content: "" });
  if (reply.reasoning) sendDelta({ reasoning_content: reply.reasoning });
  for await (const content of stream.pace(reply)) sendDelta({ content });
  for (const [index, call] of calls.entries()) {
    sendDelta({ tool_calls: [{ index, ...call, function: { ...call.function, arguments: "" } }] });
    for (const fragment of call.function.arguments.match(/.{1,5}/gsu) ?? []) {
      sendDelta({ tool_calls: [{ index, function: { arguments: fragment } }] });
    }
  }

  const { ending } = reply;
  if (typeof ending === "object") {
    stream.send(JSON.stringify({ error: { message: "error" in ending ? ending.error : ending.failed } }));
  } else if (!breaksOff(reply)) {
    send({ choices: [{ index: 0, delta: {}, finish_reason }] });
    if (body.stream_options?.include_usage) send({ choices: [], usage });
    stream.send("[DONE]");
  }
  stream.close(ending);
  return undefined;
}
