import { requestEvents } from "../../http/request.js";
import type { Attempt, ProviderApi } from "../../request/api.js";
import { asObject, type CallStep, layOut, type Utterance, wellFormed } from "../../request/history.js";
import { type Plan, partsIn } from "../../request/plan.js";
import { offeredName } from "../../xai.js";
import { listModels } from "../models.js";
import { ChatReader } from "./reader.js";

const OPENING: Utterance = { role: "user", text: "(Earlier turns are not shown.)", images: [] };
/** Gemini refuses a call without a signature. This one stands for a call that another model made. */
const UNSIGNED = { google: { thought_signature: "skip_thought_signature_validator" } };

/** OpenAI's Chat Completions, which most servers speak. */
export const api: ProviderApi = { prepare, listModels };

function prepare(plan: Plan): Attempt {
  const { target, request, history, rounds, without, mustAnswer } = plan;
  const tools = (without.has("tools") ? [] : request.tools.specs).map(
    ({ name, description, parameters }) => ({
      type: "function",
      function: { name: offeredName(name), description, parameters },
    }),
  );
  // OpenAI's newer models reason by default, and in this API refuse tools while they do.
  const wanted = without.has("thinking") && tools.length > 0 ? "none" : target.reasoningEffort;
  const effort = without.has("effort") ? undefined : wanted;
  const stream = !without.has("stream");
  const counted = stream && !without.has("stream-usage");
  // With tools on offer, DeepSeek wants this field on every earlier answer. The log keeps no reasoning.
  const blank = target.provider === "deepseek" ? { reasoning_content: "" } : {};

  const body = {
    model: target.model,
    stream,
    messages: [
      ...(request.instructions ? [{ role: "system", content: wellFormed(request.instructions) }] : []),
      ...alternate(layOut(plan, history, rounds)).flatMap((step) =>
        "role" in step
          ? { ...(step.role === "assistant" && blank), ...messageOf(step) }
          : callMessages(step, target.provider, blank),
      ),
    ],
    ...(counted && { stream_options: { include_usage: true } }),
    ...(tools.length > 0 && { tools, tool_choice: mustAnswer ? "none" : undefined }),
    reasoning_effort: effort,
  };
  return {
    uses: partsIn({
      effort,
      thinking: tools.length > 0 && !without.has("thinking"),
      stream,
      tools: tools.length,
      "stream-usage": counted,
    }),
    send: (signal, onBytes) =>
      requestEvents(target, { method: "POST", path: "/chat/completions", body, signal }, onBytes),
    reader: new ChatReader(target.model),
  };
}

/** Many chat templates insist on user, assistant, user, and fail or drop turns otherwise. */
function alternate(steps: readonly (Utterance | CallStep)[]): (Utterance | CallStep)[] {
  const merged: (Utterance | CallStep)[] = [];
  for (const next of steps) {
    const last = merged.at(-1);
    if (!last && !("role" in next && next.role === "user")) merged.push(OPENING);
    if (last && "role" in last && "role" in next && last.role === next.role) {
      last.text = [last.text, next.text].filter(Boolean).join("\n\n");
      last.images = [...last.images, ...next.images];
    } else merged.push({ ...next });
  }
  return merged;
}

/** A plain string where it will do, since simple servers take nothing else. */
function messageOf({ role, text, images }: Utterance): object {
  if (images.length === 0) return { role, content: text };
  const pictures = images.map((url) => ({ type: "image_url", image_url: { url } }));
  return { role, content: text ? [...pictures, { type: "text", text }] : pictures };
}

function callMessages({ answer, results }: CallStep, provider: string, blank: object): object[] {
  const { text = "", calls = [], providerData = [] } = answer ?? {};
  const tool_calls = calls.map((call, index) => ({
    extra_content: call.extra ?? (provider === "gemini" && index === 0 ? UNSIGNED : undefined),
    id: call.id,
    type: "function",
    function: { name: call.name, arguments: asObject(call.arguments) },
  }));
  return [
    Object.assign({ role: "assistant", content: text, tool_calls }, blank, ...providerData),
    ...results.map(({ callId, text }) => ({ role: "tool", tool_call_id: callId, content: wellFormed(text) })),
  ];
}
