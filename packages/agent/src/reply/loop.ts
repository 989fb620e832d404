import { addAbortListener } from "node:events";
import { MnemoError } from "@mnemo/home";
import type { ToolResult } from "@mnemo/tools";
import { explain } from "../failure/explain.js";
import { loadApi } from "../presets.js";
import { resultText } from "../request/history.js";
import { refusedEarlier } from "../request/images.js";
import type { Answer, Call, Plan, Round } from "../request/plan.js";
import type { AgentEvent, Ending, ReplyRequest } from "../types.js";
import { isXai, toolName } from "../xai.js";
import { askOrFallBack } from "./fallback.js";
import { Presenter } from "./presenter.js";
import { resume } from "./recovery.js";
import type { AgentState } from "./state.js";

const RAISE_LIMIT = "Raise tool_rounds under [limits] in config.toml to allow more.";

/** Every event of a reply but its end, which is the result. */
export async function* runReply(
  state: AgentState,
  request: ReplyRequest,
): AsyncGenerator<AgentEvent, Ending> {
  const presenter = new Presenter();
  let ending: Ending = { outcome: "cancelled" };
  try {
    for await (const event of converse(state, request, presenter)) {
      if (request.signal.aborted && event.type === "text") continue;
      const shown = presenter.present(event);
      if (shown?.type === "end") ending = shown;
      else if (shown) yield shown;
    }
  } catch (error) {
    ending = { outcome: "failed", error: explain(error, state.target) };
  }
  yield* presenter.abandoned();
  return request.signal.aborted ? { outcome: "cancelled" } : ending;
}

/** Asks, runs the calls, and asks again, until the model answers without calling. */
async function* converse(
  first: AgentState,
  request: ReplyRequest,
  presenter: Presenter,
): AsyncGenerator<AgentEvent> {
  const { limits } = first;
  let state = first;
  let plan: Plan = {
    target: state.target,
    request,
    history: request.messages,
    rounds: [],
    servers: [],
    without: new Set(state.unsupported),
    withheld: refusedEarlier(request.messages, state.refusedImages),
    mustAnswer: false,
  };
  for (;;) {
    const { answer, plan: used, state: answering } = yield* askOrFallBack(state, plan);
    state = answering;
    const { target } = state;
    yield* noticesOf(state, answer);
    if ((answer.calls.length === 0 && !answer.interruption) || answer.stoppedBy) {
      if (!presenter.hasText) yield notice("empty_reply", `${target.model} answered with no text.`);
      yield { type: "end", outcome: "complete", chain: (await loadApi(target)).chainAfter?.(used, answer) };
      return;
    }
    if (plan.mustAnswer && !answer.interruption) {
      const message = `${target.model} was still calling tools after the limit of ${limits.toolRounds} rounds.`;
      throw new MnemoError(message, { code: "tool_rounds", hint: RAISE_LIMIT });
    }

    const rounds = [...used.rounds, { answer, results: yield* runCalls(answer.calls, request) }];
    // A chain that was lost has been started anew, and the next round can continue that one.
    plan = { ...resume(used, "chain", "stream"), rounds, mustAnswer: rounds.length >= limits.toolRounds };
    if (plan.mustAnswer) {
      yield notice("tool_rounds", `The limit of ${limits.toolRounds} tool rounds is reached. ${RAISE_LIMIT}`);
    }
    presenter.nextRound();
  }
}

const notice = (code: string, message: string): AgentEvent => ({ type: "notice", code, message });

function* noticesOf({ target, told }: AgentState, { model, stoppedBy }: Answer): Iterable<AgentEvent> {
  const asked = target.model.replace(/-latest$/, "");
  if (isXai(target) && !`${model}-`.startsWith(`${asked}-`) && !told.has("model_replaced")) {
    told.add("model_replaced");
    yield notice("model_replaced", `${model} answered in place of ${target.model}, at its own prices.`);
  }
  if (stoppedBy)
    yield notice("reply_truncated", `${target.provider} stopped the reply early (${stoppedBy}).`);
}

/** One at a time, since a later call may count on an earlier one's effect. */
async function* runCalls(calls: Call[], request: ReplyRequest): AsyncGenerator<AgentEvent, Round["results"]> {
  const results: Round["results"] = [];
  for (const [index, call] of calls.entries()) {
    request.signal.throwIfAborted();
    const activity = {
      id: `call-${index}`,
      name: toolName(call.name),
      arguments: call.arguments,
      hosted: false,
    };
    yield { type: "tool-start", ...activity };
    const { text, isError, images, confidential } = await callTool(activity, request);
    yield { type: "tool-end", ...activity, ok: !isError, result: text, confidential };
    results.push({ callId: call.id, text: resultText(text, isError), images });
  }
  return results;
}

/** A cancel does not wait for a tool that ignores its signal. */
function callTool(call: Call, { tools, signal }: ReplyRequest): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const listener = addAbortListener(signal, () => reject(signal.reason));
    tools
      .call(call.name, call.arguments, signal)
      .then(resolve, reject)
      .finally(() => listener[Symbol.dispose]());
  });
}
