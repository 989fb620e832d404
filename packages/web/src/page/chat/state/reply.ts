import type { HearthMessage } from "@mnemo/ipc-protocol";
import type { Reply, ToolCall, Usage } from "./state.js";

type News = Extract<
  HearthMessage,
  { type: "token" | "tool_call" | "tool_result" | "tool_progress" | "usage" }
>;

export const isRunning = (call: ToolCall): boolean => call.state === "running";

export function advance(reply: Reply, news: News): Reply {
  const { tools, usage } = reply;
  switch (news.type) {
    case "token":
      return { ...reply, text: reply.text + news.content };
    case "tool_call":
      return { ...reply, tools: [...tools, { ...news, state: "running" }] };
    case "tool_result": {
      const ended: ToolCall = { ...news, state: news.ok ? "ok" : "failed" };
      // Some servers number their calls afresh in each round, so an id names only a call that still runs.
      const at = tools.findIndex((call) => isRunning(call) && call.id === news.id);
      return { ...reply, tools: at < 0 ? [...tools, ended] : tools.with(at, ended) };
    }
    case "tool_progress": {
      const running = tools.findLast((call) => isRunning(call) && call.tool === news.tool);
      const share = news.total && `${Math.round((100 * news.progress) / news.total)}%`;
      const progress = [share, news.message].filter(Boolean).join(" ") || String(news.progress);
      return { ...reply, tools: tools.map((call) => (call === running ? { ...call, progress } : call)) };
    }
    case "usage":
      return { ...reply, usage: addUsage(usage, news) };
  }
}

export const addUsage = (
  sum: Usage | undefined,
  more: { model: string; input_tokens: number; output_tokens: number; cost_usd?: number },
): Usage => ({
  model: more.model,
  input: (sum?.input ?? 0) + more.input_tokens,
  output: (sum?.output ?? 0) + more.output_tokens,
  cost: more.cost_usd === undefined ? sum?.cost : (sum?.cost ?? 0) + more.cost_usd,
});

/** No more news of it will come on this connection. */
export const close = (reply: Reply, phase: "cut" | "ended"): Reply => ({
  ...reply,
  phase,
  tools: reply.tools.map((call) => (isRunning(call) ? { ...call, state: "unknown" } : call)),
});
