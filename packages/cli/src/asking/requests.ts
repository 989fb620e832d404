import type { HearthClient, HearthMessage } from "@mnemo/ipc-protocol";

export type ApprovalRequest = Extract<HearthMessage, { type: "approval" }>;
export type QuestionRequest = Extract<HearthMessage, { type: "question" }>;
export type Response = Parameters<HearthClient["respond"]>[0];

/** Puts one request to the user. `withdrawn` aborts when it is settled elsewhere or the connection is lost. */
export type Put = (
  request: ApprovalRequest | QuestionRequest,
  withdrawn: AbortSignal,
) => Promise<Response | undefined>;

/** How long the keyboard must rest before a key counts as meant for a question that has just come. */
export const REST_MILLISECONDS = 600;

export function approvalTitle({ kind, name }: { kind: string; name: string }): string {
  if (kind === "server") return `Use the MCP server ${name}?`;
  return kind === "sampling" ? `Let ${name} ask the model?` : `Allow ${name}?`;
}

/** Answers the hearth's approvals and questions. `note` hears of each one that closes with no answer from here. */
export function answerRequests(client: HearthClient, put: Put, note: (text: string) => void): void {
  const open = new Map<string, { request: ApprovalRequest | QuestionRequest; stop: AbortController }>();
  client.on("connection", (state) => {
    if (state === "connected") return;
    for (const { stop } of open.values()) stop.abort();
    open.clear();
  });
  client.on("message", async (message) => {
    if (message.type === "settled") {
      const waiting = open.get(message.id);
      open.delete(message.id);
      waiting?.stop.abort();
      if (waiting) note(epitaph(waiting.request, message.outcome));
    } else if (message.type === "approval" || message.type === "question") {
      const stop = new AbortController();
      open.set(message.id, { request: message, stop });
      const response = await put(message, stop.signal);
      if (!response || stop.signal.aborted) return;
      open.delete(message.id);
      client.respond(response);
    }
  });
}

function epitaph(request: ApprovalRequest | QuestionRequest, outcome: string): string {
  const unanswered = outcome === "silence";
  if (request.type === "question") {
    return `The question from ${request.from} was ${unanswered ? "left unanswered" : "answered in another frontend"}.`;
  }
  if (unanswered) return `${request.name} got no answer, and so was denied.`;
  return `${request.name} was ${outcome === "no" ? "denied" : "allowed"} in another frontend.`;
}
