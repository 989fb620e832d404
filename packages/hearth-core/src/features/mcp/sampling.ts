import type { Message } from "@mnemo/agent";
import type { Sample, SampleRequest } from "@mnemo/mcp-client";
import { estimateTokens } from "../../core/context/budget.js";
import { NO_TOOLS } from "../../core/context/summary.js";
import type { Uses } from "../../core/feature/core.js";

/** Our estimate of a text's tokens errs on the high side by up to this much. */
const ESTIMATE_SLACK = 1.5;

/** Answers an MCP server's request for the model, which gets no tool and nothing of the conversation. */
export async function sample(
  { models, settings }: Uses<"models" | "settings">,
  request: SampleRequest,
  signal: AbortSignal,
): ReturnType<Sample> {
  const { agent, target } = models.require();
  const { redactor } = settings;
  const enough = new AbortController();
  const events = models.ask(
    agent,
    {
      instructions: redactor.redact(request.system ?? ""),
      messages: request.messages.map(
        ({ role, text, images }, index): Message => ({
          id: String(index),
          role: role === "user" ? "user" : "agent",
          text: redactor.redact(text),
          images,
        }),
      ),
      replyId: "sample",
      tools: NO_TOOLS,
      hostedTools: false,
      store: false,
      signal: AbortSignal.any([signal, enough.signal]),
    },
    { cause: "sampling" },
  );

  let text = "";
  for await (const event of events) {
    if (event.type === "end" && event.outcome === "failed") throw event.error;
    if (event.type !== "text") continue;
    text += event.text;
    if (estimateTokens(text) > request.maxTokens * ESTIMATE_SLACK) enough.abort();
  }
  signal.throwIfAborted();
  return { text: redactor.redact(text), model: target.model };
}
