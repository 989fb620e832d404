import { randomUUID } from "node:crypto";
import { contextTokens, countTokens, takeReply } from "../answer.js";
import { breaksOff, EventStream } from "../event-stream.js";
import { faults, refusal } from "../faults.js";
import { servingModel } from "../models.js";
import type { ContextEntry } from "../recorded.js";
import { argumentsOf, type Reply, textOf } from "../script.js";
import type { Exchange, Route } from "../state.js";
import { functionItem, hostedItem, type ItemPlay, messageItem, reasoningItem } from "./items.js";
import { RemoteServers, StreamError } from "./mcp-servers.js";
import { checkRequest, type ResponsesRequest, resolveContext } from "./request.js";

const STORED = /^\/v1\/responses\/([^/]+)$/;
const TICKS_PER_TOKEN = { input: 20_000, output: 60_000 };

export const responseRoutes: Route[] = [
  { method: "POST", path: /^\/v1\/responses$/, handle: create },
  {
    method: "GET",
    path: STORED,
    handle({ state }, id = "") {
      const stored = state.stored.get(id);
      if (!stored) throw faults["lost-chain"](id);
      return stored.response;
    },
  },
  {
    method: "DELETE",
    path: STORED,
    handle({ state }, id = "") {
      if (!state.stored.delete(id)) throw faults["lost-chain"](id);
      return { id, object: "response", deleted: true };
    },
  },
];

async function create(exchange: Exchange): Promise<object | undefined> {
  const { state, request } = exchange;
  const body = checkRequest(state, request.body);
  const model = servingModel(state.options, body.model, body.reasoning?.effort);
  const context = resolveContext(state, body);
  // The service says only that this may fail, and its wording has not been seen.
  if (body.store && context.some(({ images }) => images))
    throw refusal(400, "The request is too large to keep.");
  const servers = new RemoteServers(state.options, body);
  try {
    request.mcpTools = await servers.connect();
    const { failure } = servers;
    const reply = failure ? { ending: { error: failure } } : takeReply(exchange, context);
    return await respond(exchange, { body, model, reply, servers });
  } finally {
    await servers.close();
  }
}

async function respond(
  { state, request, response }: Exchange,
  {
    body,
    model,
    reply,
    servers,
  }: { body: ResponsesRequest; model: string; reply: Reply; servers: RemoteServers },
): Promise<object | undefined> {
  if (reply.recording) return void new EventStream(response).replay(reply.recording);

  const id = randomUUID();
  request.responseId = id;
  const stream = body.stream ? new EventStream(response) : undefined;
  const sealed = body.include.includes("reasoning.encrypted_content") ? randomUUID() : undefined;
  if (sealed) state.sealed.add(sealed);
  const calls = (reply.calls ?? []).map((call) => ({ call, callId: `call-${randomUUID()}` }));
  const items = [
    reasoningItem(id, reply.reasoning, sealed),
    ...(reply.hosted ?? []).flatMap((call) =>
      call.type === "mcp" ? servers.play(id, call) : hostedItem(call),
    ),
    ...(reply.text ? [messageItem(id, reply, stream?.pace(reply) ?? [])] : []),
    ...calls.map(({ call, callId }) => functionItem(call, callId)),
  ];
  const said: ContextEntry[] = [
    ...(reply.text ? [{ role: "assistant" as const, text: textOf(reply) }] : []),
    ...calls.map(({ call, callId }) => ({
      role: "call" as const,
      text: `${call.name}(${argumentsOf(call)})`,
      callId,
    })),
  ];

  const begun = {
    id,
    object: "response",
    created_at: Math.floor(Date.now() / 1000),
    completed_at: null,
    model: reply.model ?? model,
    status: "in_progress",
    output: [],
    usage: null,
    store: body.store,
    previous_response_id: body.previous_response_id ?? null,
    tools: body.tools,
    tool_choice: body.tool_choice ?? "auto",
    parallel_tool_calls: body.parallel_tool_calls,
    error: null,
    incomplete_details: null,
    instructions: body.instructions ?? null,
  };
  const finished = {
    ...begun,
    completed_at: begun.created_at,
    status: "completed",
    output: items.map((item) => item.done),
    usage: usageOf(reply, contextTokens(request.context), contextTokens(said)),
    ...(reply.ending === "length" && {
      status: "incomplete",
      incomplete_details: { reason: "max_output_tokens" },
    }),
  };
  if (body.store) state.stored.set(id, { response: finished, context: [...request.context, ...said] });
  if (!stream) {
    for (const { events } of items) for await (const _ of events);
    return finished;
  }
  await play(stream, reply, items, begun, finished);
  return undefined;
}

function usageOf(reply: Reply, input: number, visible: number): object {
  const reasoning = countTokens(reply.reasoning ?? "");
  const output = visible + reasoning;
  return {
    input_tokens: input,
    input_tokens_details: { cached_tokens: 0 },
    output_tokens: output,
    output_tokens_details: { reasoning_tokens: reasoning },
    total_tokens: input + output,
    num_sources_used: 0,
    num_server_side_tools_used: reply.hosted?.length ?? 0,
    cost_in_usd_ticks: input * TICKS_PER_TOKEN.input + output * TICKS_PER_TOKEN.output,
    context_details: { input_tokens: input, output_tokens: output },
  };
}

async function play(
  stream: EventStream,
  reply: Reply,
  items: ItemPlay[],
  begun: object,
  finished: { status: string },
): Promise<void> {
  let sequence = 0;
  const send = (type: string, fields?: object): void =>
    stream.send(JSON.stringify({ sequence_number: sequence++, type, ...fields }), type);

  send("response.created", { response: begun });
  send("response.in_progress", { response: begun });
  for (const [output_index, { added, events, done }] of items.entries()) {
    send("response.output_item.added", { item: added, output_index });
    try {
      for await (const [type, fields] of events) {
        send(`response.${type}`, { ...fields, item_id: added.id, output_index });
      }
    } catch (error) {
      if (!(error instanceof StreamError)) throw error;
      send("error", { code: null, message: error.message });
      return stream.close();
    }
    if (breaksOff(reply) && output_index === items.length - 1) break;
    send("response.output_item.done", { item: done, output_index });
  }

  const { ending } = reply;
  if (!breaksOff(reply)) send(`response.${finished.status}`, { response: finished });
  else if (typeof ending === "object" && "error" in ending)
    send("error", { code: null, message: ending.error });
  else if (typeof ending === "object") {
    const error = { code: "server_error", message: ending.failed };
    send("response.failed", { response: { ...begun, status: "failed", error } });
  }
  stream.close(ending);
}
