import type { HearthClient, HearthMessage } from "@mnemo/ipc-protocol";

export type ApprovalRequest = Extract<HearthMessage, { type: "approval" }>;
export type QuestionRequest = Extract<HearthMessage, { type: "question" }>;
export type Response = Parameters<HearthClient["respond"]>[0];

/**
 * Puts one request to the user. `withdrawn` aborts when it closes without this answer, which for a question may be after
 * the answer was given. An approval is also withdrawn when the connection is lost.
 */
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

interface OpenRequest {
  request: ApprovalRequest | QuestionRequest;
  stop: AbortController;
  /** Kept until the hearth confirms it, to be sent again after a reconnection. */
  response?: Response;
  /** It is from an earlier connection, and the hearth has not yet put it again. */
  unconfirmed?: boolean;
}

/** Answers the hearth's approvals and questions. `note` hears of each one that closes with no answer from here. */
export function answerRequests(client: HearthClient, put: Put, note: (text: string) => void): void {
  const open = new Map<string, OpenRequest>();
  const withdraw = ({ request, stop }: OpenRequest, news?: string): void => {
    open.delete(request.id);
    stop.abort();
    if (news) note(news);
  };
  const unconfirmed = (): OpenRequest[] => [...open.values()].filter((each) => each.unconfirmed);

  client.on("connection", (state) => {
    if (state !== "connected") {
      for (const each of open.values()) {
        // A question stays, since the user may be typing its answer.
        if (state === "reconnecting" && each.request.type === "question") each.unconfirmed = true;
        else withdraw(each);
      }
    } else if (unconfirmed().length > 0) {
      // The hearth puts every open question again before it answers a command.
      client.command({ name: "status" }).then(
        () => {
          for (const each of unconfirmed())
            withdraw(each, "The question closed while the connection was lost.");
        },
        () => {},
      );
    }
  });
  client.on("message", async (message) => {
    if (message.type === "settled") {
      const known = open.get(message.id);
      if (known?.response?.type === "answer" && known.response.action === message.outcome)
        open.delete(message.id);
      else if (known) withdraw(known, epitaph(known.request, message.outcome));
    } else if (message.type === "approval" || message.type === "question") {
      const known = open.get(message.id);
      if (known) {
        known.unconfirmed = false;
        return known.response && client.respond(known.response);
      }
      const entry: OpenRequest = { request: message, stop: new AbortController() };
      open.set(message.id, entry);
      entry.response = await put(message, entry.stop.signal);
      if (!entry.response || entry.stop.signal.aborted) return;
      if (message.type === "approval") open.delete(message.id);
      if (entry.unconfirmed) note("Your answer waits for the connection to return.");
      else client.respond(entry.response);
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
