import { randomUUID } from "node:crypto";
import { argumentsOf, type HostedCall, type Reply, textOf } from "../script.js";

export type Item = { id: string; type: string } & Record<string, unknown>;
export type ItemEvent = [type: string, fields?: object];

/** One output item: how it starts, the events that follow, and how it ends. */
export interface ItemPlay {
  added: Item;
  events: Iterable<ItemEvent> | AsyncIterable<ItemEvent>;
  done: Item;
}

function play(item: Item, finished: object, events: ItemPlay["events"]): ItemPlay {
  return {
    added: { ...item, status: "in_progress" },
    events,
    done: { ...item, ...finished, status: "completed" },
  };
}

export function reasoningItem(responseId: string, text: string | undefined, sealed?: string): ItemPlay {
  const item = { id: `rs_${responseId}`, type: "reasoning", summary: [] };
  if (!text) return play(item, { encrypted_content: sealed }, []);
  const part = { type: "summary_text", text };
  return play(item, { summary: [part], encrypted_content: sealed }, [
    ["reasoning_summary_part.added", { summary_index: 0, part: { ...part, text: "" } }],
    ["reasoning_summary_text.delta", { summary_index: 0, delta: text }],
    ["reasoning_summary_text.done", { summary_index: 0, text }],
    ["reasoning_summary_part.done", { summary_index: 0, part }],
  ]);
}

export function hostedItem(call: HostedCall): ItemPlay {
  const id = randomUUID();
  switch (call.type) {
    case "web_search": {
      const sources = (call.sources ?? []).map((url) => ({ type: "url", url }));
      return play(
        { id: `ws_${id}`, type: "web_search_call", action: { type: "search", query: "", sources: [] } },
        { action: { type: "search", query: call.query, sources } },
        [["web_search_call.in_progress"], ["web_search_call.searching"], ["web_search_call.completed"]],
      );
    }
    case "x_search": {
      const input = JSON.stringify({ query: call.query });
      return play(
        {
          id: `ctc_${id}`,
          type: "custom_tool_call",
          call_id: `xs_${id}`,
          name: "x_keyword_search",
          input: "",
        },
        { input },
        [
          ["custom_tool_call_input.delta", { delta: input }],
          ["custom_tool_call_input.done", { input }],
        ],
      );
    }
    case "code_interpreter":
      return play(
        { id: `ci_${id}`, type: "code_interpreter_call", code: "", outputs: [] },
        { code: call.code, outputs: call.output ? [{ type: "logs", logs: call.output }] : [] },
        [
          ["code_interpreter_call.in_progress"],
          ["code_interpreter_call_code.delta", { delta: call.code }],
          ["code_interpreter_call_code.done", { code: call.code }],
          ["code_interpreter_call.interpreting"],
          ["code_interpreter_call.completed"],
        ],
      );
  }
}

export function messageItem(responseId: string, reply: Reply, deltas: AsyncIterable<string> | []): ItemPlay {
  const annotations = (reply.citations ?? []).map((citation) => ({
    type: "url_citation",
    ...(typeof citation === "string" ? { url: citation } : citation),
  }));
  const part = { type: "output_text", text: textOf(reply), logprobs: [], annotations };
  async function* events(): AsyncIterable<ItemEvent> {
    yield ["content_part.added", { content_index: 0, part: { ...part, text: "", annotations: [] } }];
    for await (const delta of deltas) yield ["output_text.delta", { content_index: 0, delta, logprobs: [] }];
    for (const [annotation_index, annotation] of annotations.entries()) {
      yield ["output_text.annotation.added", { content_index: 0, annotation, annotation_index }];
    }
    yield ["output_text.done", { content_index: 0, text: part.text, logprobs: [] }];
    yield ["content_part.done", { content_index: 0, part }];
  }
  const item = { id: `msg_${responseId}`, type: "message", role: "assistant", content: [] };
  return play(item, { content: [part] }, events());
}

export function functionItem(call: NonNullable<Reply["calls"]>[number], callId: string): ItemPlay {
  const json = argumentsOf(call);
  return play(
    { id: `fc_${randomUUID()}`, type: "function_call", call_id: callId, name: call.name, arguments: "" },
    { arguments: json },
    [
      ["function_call_arguments.delta", { delta: json }],
      ["function_call_arguments.done", { arguments: json }],
    ],
  );
}
