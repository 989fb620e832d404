import type { ToolResult } from "@mnemo/tools";
import { isYes } from "@mnemo/tools/internal/light";
import {
  type Client,
  type CreateMessageRequest,
  type CreateMessageResult,
  type ElicitRequest,
  type ElicitResult,
  ProtocolError,
  type SamplingMessage,
} from "@modelcontextprotocol/client";
import { join, renderBlock } from "../results/render.js";
import type { RunningRequests } from "./calls.js";

export interface SampleRequest {
  system?: string;
  messages: { role: "user" | "assistant"; text: string; images?: ToolResult["images"] }[];
  maxTokens: number;
}

/** Runs the model for a server, with no memory and no tools. */
export type Sample = (
  request: SampleRequest,
  signal: AbortSignal,
) => Promise<{ text: string; model: string }>;

export interface ServerRequestRelay {
  sample(params: CreateMessageRequest["params"], signal: AbortSignal): Promise<CreateMessageResult>;
  elicit(params: ElicitRequest["params"], signal: AbortSignal): Promise<ElicitResult>;
}

/** Hands a server's requests on unchanged. One that comes during a call ends with the call. */
export function relayRequests(client: Client, calls: RunningRequests, relay: ServerRequestRelay): void {
  const hand = async <T>(signal: AbortSignal, ask: (signal: AbortSignal) => Promise<T>): Promise<T> =>
    (await calls.serveForCaller(signal, (_caller, during) => ask(during))) ?? ask(signal);
  client.setRequestHandler("elicitation/create", ({ params }, { mcpReq }) =>
    hand(mcpReq.signal, (signal) => relay.elicit(params, signal)),
  );
  client.setRequestHandler("sampling/createMessage", ({ params }, { mcpReq }) =>
    hand(mcpReq.signal, (signal) => relay.sample(params, signal)),
  );
}

/** The code that the protocol gives to a user's refusal. */
const REJECTED = -1;

/** Lets a server ask the user a question or, with their yes, use the model. */
export function answerRequests(
  client: Client,
  server: string,
  calls: RunningRequests,
  sample: Sample | undefined,
): void {
  client.setRequestHandler("elicitation/create", async ({ params }, { mcpReq }) => {
    const form = params.mode === "url" ? { url: params.url } : { schema: params.requestedSchema };
    const answer = await calls.serveForCaller(mcpReq.signal, ({ user }, signal) =>
      user.ask({ from: server, message: params.message, ...form }, signal),
    );
    if (answer?.action !== "accept" || params.mode === "url") return { action: answer?.action ?? "cancel" };
    return { action: "accept", content: answer.content ?? {} };
  });

  if (!sample) return;
  client.setRequestHandler("sampling/createMessage", async ({ params }, { mcpReq }) => {
    const request = toSampleRequest(params);
    const reply = await calls.serveForCaller(mcpReq.signal, async ({ user, origin }, signal) => {
      if (origin === "gateway") return undefined;
      // The text names each image.
      const detail = JSON.stringify(
        request,
        (key, value: unknown) => (key === "images" ? undefined : value),
        2,
      );
      const consent = await user.approve({ kind: "sampling", origin, name: server, detail }, signal);
      return isYes(consent) ? sample(request, signal) : undefined;
    });
    if (!reply) throw new ProtocolError(REJECTED, "The user did not allow this use of the model.");
    return { role: "assistant", model: reply.model, content: { type: "text", text: reply.text } };
  });
}

function toSampleRequest({
  systemPrompt,
  messages,
  maxTokens,
}: CreateMessageRequest["params"]): SampleRequest {
  const render = ({ content }: SamplingMessage): ToolResult =>
    join(
      [content]
        .flat()
        .flatMap((block) =>
          block.type === "tool_use" || block.type === "tool_result" ? [] : renderBlock(block),
        ),
    );
  return {
    ...(systemPrompt && { system: systemPrompt }),
    messages: messages.map((message) => ({ role: message.role, ...render(message) })),
    maxTokens,
  };
}
