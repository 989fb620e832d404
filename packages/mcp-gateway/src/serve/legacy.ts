import type { Backend, BackendOptions } from "../backend/backend.js";
import {
  type ClientProfile,
  capabilitiesFor,
  isLogLevel,
  LEGACY_VERSION,
  LEGACY_VERSIONS,
} from "../protocol/eras.js";
import {
  CODE,
  type Fields,
  failure,
  fault,
  fieldsOf,
  type RpcAnswer,
  type RpcMessage,
  type RpcRequest,
  reasonOf,
} from "../protocol/messages.js";
import { callerOf } from "../relay/callers.js";
import { busy, type Relay } from "../relay/relay.js";
import type { HttpReply } from "./reply.js";
import { GatewaySession, SessionCall } from "./session.js";
import type { SessionPool } from "./sessions.js";

const DONE: RpcAnswer = { result: {} };

/** Serves clients of the 2025 revisions. */
export class LegacyService {
  constructor(
    readonly sessions: SessionPool,
    private readonly relay: Relay,
    private readonly shared: Backend,
    private readonly backendOptions: BackendOptions,
    private readonly isolate: boolean,
  ) {}

  async initialize({ id, params }: RpcRequest, reply: HttpReply): Promise<void> {
    let status = 429;
    const answer = await this.open(params, (session) => {
      status = 200;
      reply.response.setHeader("mcp-session-id", session.id);
      reply.onLeave = () => void this.sessions.end(session);
    });
    reply.finish(id, answer, status);
  }

  /** Begins a session, and resolves to the answer to its `initialize`. */
  async open(params: Fields, onAdmit: (session: GatewaySession) => void): Promise<RpcAnswer> {
    const client: ClientProfile = {
      era: "legacy",
      version: LEGACY_VERSIONS.find((version) => version === params.protocolVersion) ?? LEGACY_VERSION,
      capabilities: this.relay.visibleCapabilities(params.capabilities),
      info: params.clientInfo ?? this.backendOptions.client.info,
      logLevel: "debug",
    };
    // A legacy server keeps the roots that it is told, and would apply one caller's to all.
    const isolated = this.isolate || (client.capabilities.roots && this.shared.server.era === "legacy");
    const session = new GatewaySession(client, isolated ? this.backendOptions : this.shared);
    const refusal = this.sessions.admit(session);
    if (refusal) return busy(refusal);
    onAdmit(session);
    try {
      if (isolated) await session.backend.start();
    } catch (error) {
      void this.sessions.end(session);
      return failure(reasonOf(error));
    }
    const { server, subscriptions } = session.backend;
    subscriptions.add(session);
    const result = {
      protocolVersion: client.version,
      capabilities: capabilitiesFor("legacy", server, !isolated),
      serverInfo: server.info,
      instructions: server.instructions,
    };
    return { result };
  }

  async request(session: GatewaySession, request: RpcRequest, reply: HttpReply): Promise<void> {
    session.sendQuestions(reply);
    const local = this.#answerLocally(session, request);
    if (local) return reply.finish(request.id, local);

    const call = new SessionCall(session, request.id, reply);
    call.callerId = callerOf(reply.response.req.headers, session.id);
    call.progressToken = fieldsOf(request.params._meta).progressToken;
    // Leaving is no cancellation in this era, but there is no point in starting what nobody awaits.
    reply.onLeave = () => call.sent || call.cancel();
    session.calls.push(call);
    const answer = await (request.method === "resources/subscribe"
      ? this.relay.subscribe(session.backend, session, String(request.params.uri), call)
      : this.relay.run(session.backend, request, call));
    session.calls.splice(session.calls.indexOf(call), 1);
    session.lastUsed = performance.now();
    if (call.withdrawn && reply.canSend) reply.skip();
    else reply.finish(request.id, answer);
  }

  /** Takes a notification or a response. Nothing else goes to the server without passing the relay. */
  accept(session: GatewaySession, message: Exclude<RpcMessage, RpcRequest>): void {
    if (message.kind === "response") session.answered(message.id, message.answer);
    else if (message.method === "notifications/cancelled") {
      for (const call of session.calls) if (call.id === message.params.requestId) call.withdraw();
    } else if (message.method === "notifications/roots/list_changed" && session.client.capabilities.roots) {
      session.backend.notify(message.method);
    }
  }

  /** Answers the requests that concern only the session, since passing them on would change a server that others use. */
  #answerLocally(session: GatewaySession, { method, params }: RpcRequest): RpcAnswer | undefined {
    switch (method) {
      case "ping":
        return DONE;
      case "logging/setLevel":
        if (!isLogLevel(params.level)) return fault(CODE.invalidParams, "params.level is not a log level.");
        session.client.logLevel = params.level;
        return DONE;
      case "resources/subscribe":
      case "resources/unsubscribe":
        if (typeof params.uri !== "string") return fault(CODE.invalidParams, "params.uri must be a string.");
        if (method === "resources/subscribe") return undefined;
        session.backend.subscriptions.unsubscribe(session, params.uri);
        return DONE;
      case "tasks/list":
        return session.isolated ? undefined : fault(CODE.unknownMethod, "Listing tasks needs --isolate.");
      case "initialize":
      case "server/discover":
      case "subscriptions/listen":
        return fault(CODE.unknownMethod, `${method} cannot be used within a session.`);
      default:
        return undefined;
    }
  }
}
