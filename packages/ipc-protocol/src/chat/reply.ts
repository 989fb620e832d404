import type { HearthMessage } from "../hearth-messages.js";
import type { ChatReply, ChatToolCall, ChatUsage } from "./state.js";

type ReplyEvent = Extract<
  HearthMessage,
  { type: "token" | "tool_call" | "tool_result" | "tool_progress" | "usage" }
>;

export const isRunning = (call: ChatToolCall): boolean => call.state === "running";

/** Adds a token, news of a tool call or a request's usage to a reply. */
export function advance(reply: ChatReply, event: ReplyEvent): ChatReply {
  const { tools, usage } = reply;
  switch (event.type) {
    case "token":
      return { ...reply, text: reply.text + event.content };
    case "tool_call":
      return { ...reply, tools: [...tools, { ...event, state: "running" }] };
    case "tool_result": {
      const ended: ChatToolCall = { ...event, state: event.ok ? "ok" : "failed" };
      // Some servers number their calls afresh in each round, so an id names only a call that still runs.
      const at = tools.findIndex((call) => isRunning(call) && call.id === event.id);
      return { ...reply, tools: at < 0 ? [...tools, ended] : tools.with(at, ended) };
    }
    case "tool_progress": {
      const running = tools.findLast((call) => isRunning(call) && call.tool === event.tool);
      const share = event.total && `${Math.round((100 * event.progress) / event.total)}%`;
      const progress = [share, event.message].filter(Boolean).join(" ") || String(event.progress);
      return { ...reply, tools: tools.map((call) => (call === running ? { ...call, progress } : call)) };
    }
    case "usage":
      return { ...reply, usage: addUsage(usage, event) };
  }
}

export const addUsage = (
  sum: ChatUsage | undefined,
  more: { model: string; input_tokens: number; output_tokens: number; cost_usd?: number },
): ChatUsage => ({
  model: more.model,
  input: (sum?.input ?? 0) + more.input_tokens,
  output: (sum?.output ?? 0) + more.output_tokens,
  cost: more.cost_usd === undefined ? sum?.cost : (sum?.cost ?? 0) + more.cost_usd,
});

/** Ends a reply, or marks it as cut off. Calls that still ran get no result on this connection. */
export const close = (reply: ChatReply, phase: "cut" | "ended"): ChatReply => ({
  ...reply,
  phase,
  tools: reply.tools.map((call) => (isRunning(call) ? { ...call, state: "unknown" } : call)),
});
