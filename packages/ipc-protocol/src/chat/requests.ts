import type { HearthClient } from "../client/client.js";
import type { HearthMessage } from "../hearth-messages.js";

export type ApprovalRequest = Extract<HearthMessage, { type: "approval" }>;
export type QuestionRequest = Extract<HearthMessage, { type: "question" }>;
export type UserRequest = ApprovalRequest | QuestionRequest;
export type UserResponse = Parameters<HearthClient["respond"]>[0];

/** How a frontend puts approvals and questions to its user. */
export interface RequestHandler {
  /**
   * Asks the user. `withdrawn` aborts when the request closes without this answer, which for a question may be after the
   * answer was given. An approval is also withdrawn when the connection is lost. With `undefined`, nothing is sent.
   */
  ask(request: UserRequest, withdrawn: AbortSignal): Promise<UserResponse | undefined>;
  /** Tells the user of an answer that has to wait and, without `closed`, of a request that was withdrawn. */
  note(text: string): void;
  /** A request has closed without the answer of `ask`. There is no `outcome` if it did so during a lost connection. */
  closed?(request: UserRequest, outcome?: string): void;
}

/** The words of an approval's title that go before and after its name. */
export function approvalTitleParts(kind: string): [string, string] {
  if (kind === "server") return ["Use the MCP server ", "?"];
  return kind === "sampling" ? ["Let ", " ask the model?"] : ["Allow ", "?"];
}

/** Such as "Allow shell?". The name is outside text. */
export const approvalTitle = ({ kind, name }: { kind: string; name: string }): string =>
  approvalTitleParts(kind).join(name);

/** What to say of an approval's `origin`, where it is not a typed message. */
export const APPROVAL_ORIGINS: Record<string, string> = {
  voice: "This comes from a voice call.",
  gateway: "This comes from outside, through a gateway.",
};

interface OpenRequest {
  request: UserRequest;
  stop: AbortController;
  /** Kept until the hearth confirms it, to be sent again after a reconnection. */
  response?: UserResponse;
  /** It is from an earlier connection, and the hearth has not yet sent it again. */
  unconfirmed?: boolean;
}

/**
 * Passes each approval and question to `handler` once, and sends its answer, also across a reconnection. The client needs
 * `answers: true`.
 *
 * @example
 * answerRequests(client, {
 *   ask: async ({ type, id }) => (type === "approval" ? { type: "consent", id, choice: "no" } : undefined),
 *   note: console.log,
 * });
 */
export function answerRequests(client: HearthClient, handler: RequestHandler): void {
  const { ask, note, closed = (request, outcome) => note(describeClosing(request, outcome)) } = handler;
  const open = new Map<string, OpenRequest>();
  const withdraw = ({ request, stop }: OpenRequest): void => {
    open.delete(request.id);
    stop.abort();
  };
  const close = (each: OpenRequest, outcome?: string): void => {
    withdraw(each);
    closed(each.request, outcome);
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
      // The hearth sends every open question again before it answers a command.
      client.command({ name: "status" }).then(
        () => {
          for (const each of unconfirmed()) close(each);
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
      else if (known) close(known, message.outcome);
    } else if (message.type === "approval" || message.type === "question") {
      const known = open.get(message.id);
      if (known) {
        known.unconfirmed = false;
        return known.response && client.respond(known.response);
      }
      const entry: OpenRequest = { request: message, stop: new AbortController() };
      open.set(message.id, entry);
      entry.response = await ask(message, entry.stop.signal);
      if (!entry.response || entry.stop.signal.aborted) return;
      if (message.type === "approval") open.delete(message.id);
      if (entry.unconfirmed) note("Your answer waits for the connection to return.");
      else client.respond(entry.response);
    }
  });
}

function describeClosing(request: UserRequest, outcome?: string): string {
  if (!outcome) return "The question closed while the connection was lost.";
  const unanswered = outcome === "silence";
  if (request.type === "question") {
    return `The question from ${request.from} was ${unanswered ? "left unanswered" : "answered in another frontend"}.`;
  }
  if (unanswered) return `${request.name} got no answer, and so was denied.`;
  return `${request.name} was ${outcome === "no" ? "denied" : "allowed"} in another frontend.`;
}
