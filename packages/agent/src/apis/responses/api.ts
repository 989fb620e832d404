import { Failure } from "../../failure/failure.js";
import { requestEvents } from "../../http/request.js";
import type { Attempt, ProviderApi } from "../../request/api.js";
import { type CallStep, layOut, type Utterance, wellFormed } from "../../request/history.js";
import { type Answer, type Plan, partsIn } from "../../request/plan.js";
import { isXai, offeredName } from "../../xai.js";
import { listModels } from "../models.js";
import { chainAfter, continuationOf, fingerprintOf, stores } from "./chain.js";
import { ResponsesReader } from "./reader.js";

const XAI_TOOLS = [{ type: "web_search" }, { type: "x_search" }, { type: "code_interpreter" }];
const MOST_TOOLS = 200;

/** The Responses API of xAI and OpenAI, in which the provider can store the conversation and run tools. */
export const api: ProviderApi = { prepare, listModels, chainAfter };

function prepare(plan: Plan): Attempt {
  const { target, without } = plan;
  const xai = isXai(target);
  const store = stores(plan);
  const { previousId, messages, rounds } = continuationOf(plan);
  const tools = without.has("tools") ? [] : toolsOf(plan);
  const effort = without.has("effort") ? undefined : target.reasoningEffort;
  const sealed = !without.has("reasoning");
  const instructions = previousId ? "" : wellFormed(plan.request.instructions);

  const body = {
    model: target.model,
    stream: true,
    store,
    previous_response_id: previousId,
    // xAI carries `instructions` along a chain. Others carry only the input.
    ...(xai && { instructions: instructions || undefined, prompt_cache_key: fingerprintOf(plan) }),
    input: [
      ...(instructions && !xai ? [{ role: "system", content: instructions }] : []),
      ...layOut(plan, messages, rounds).flatMap((step) =>
        "role" in step ? messageItem(step) : callItems(step, sealed),
      ),
    ],
    ...(tools.length > 0 && { tools, tool_choice: plan.mustAnswer ? "none" : undefined }),
    ...(effort && { reasoning: { effort } }),
    ...(!store && sealed && { include: ["reasoning.encrypted_content"] }),
  };
  return {
    uses: partsIn({
      chain: previousId,
      store,
      effort,
      reasoning: sealed && (!store || rounds.some(({ answer }) => answer)),
      tools: tools.length,
      collection: tools.some(({ type }) => type === "file_search"),
    }),
    send: (signal, onBytes) =>
      requestEvents(target, { method: "POST", path: "/responses", body, signal }, onBytes),
    reader: new ResponsesReader(target.model, store, plan.servers),
  };
}

function toolsOf({ target, request, servers, without }: Plan): { type: string }[] {
  const functions = request.tools.specs.map(({ name, description, parameters }) => ({
    type: "function",
    name: offeredName(name),
    description,
    parameters,
    // Unless told this, OpenAI makes every optional argument a required one.
    strict: isXai(target) ? undefined : false,
  }));
  if (!isXai(target) || request.hostedTools === false) return functions;
  const own = request.xaiTools === false ? [] : XAI_TOOLS;
  const hosted =
    request.collection && !without.has("collection")
      ? [...own, { type: "file_search", vector_store_ids: [request.collection] }]
      : own;
  const count = hosted.length + functions.length;
  if (count > MOST_TOOLS)
    throw new Failure("too_many_tools", `${count} are on offer, and it takes ${MOST_TOOLS}.`);
  const remote = servers.map(({ label, url, headers }) => ({
    type: "mcp",
    server_label: label,
    server_url: url,
    ...(Object.keys(headers).length > 0 && { headers }),
  }));
  return [...hosted, ...remote, ...functions];
}

/** Others can do without `type`, but llama.cpp refuses an answer that lacks it. */
function messageItem({ role, text, images }: Utterance): object {
  if (images.length === 0) return { type: "message", role, content: text };
  const pictures = images.map((image_url) => ({ type: "input_image", image_url }));
  return { type: "message", role, content: text ? [...pictures, { type: "input_text", text }] : pictures };
}

function callItems({ answer, results }: CallStep, sealed: boolean): object[] {
  return [
    ...(answer ? answerItems(answer, sealed) : []),
    ...results.map(({ callId, text }) => ({
      type: "function_call_output",
      call_id: callId,
      output: wellFormed(text),
    })),
  ];
}

/** An answer that the provider does not hold. Its reasoning goes back even when the summary is empty. */
function answerItems(
  { text, calls, providerData, interruption }: Omit<Answer, "model">,
  sealed: boolean,
): object[] {
  return [
    ...(sealed ? providerData : []),
    ...(text.trim() ? [messageItem({ role: "assistant", text, images: [] })] : []),
    ...calls.map(({ id, ...call }) => ({ type: "function_call", call_id: id, ...call })),
    ...(interruption ? [{ role: "user", content: interruption }] : []),
  ];
}
