import { isObject } from "@mnemo/home/internal/portable";
import type { Backend } from "../backend/backend.js";
import { SilentCall } from "../backend/call.js";
import { changingLists, listFilter, type Subscriber } from "../backend/subscriptions.js";
import {
  type ClientProfile,
  capabilitiesFor,
  META,
  MODERN_VERSION,
  toModernAnswer,
} from "../protocol/eras.js";
import { checkModernRequest } from "../protocol/headers.js";
import { type GatewayLimits, raiseHint } from "../protocol/limits.js";
import { CODE, type Fields, fault, fieldsOf, type RpcRequest } from "../protocol/messages.js";
import { callerOf } from "../relay/callers.js";
import { busy, type Relay } from "../relay/relay.js";
import { ModernCall, type SuspendedCalls } from "./modern-call.js";
import type { HttpReply } from "./reply.js";
import type { SpareServers } from "./spares.js";

const REMOVED = /^(initialize|ping|logging\/setLevel|resources\/(un)?subscribe|tasks\/(list|result))$/;

/** Serves clients of 2026-07-28. They have no sessions, so they use the shared server or its spares. */
export class ModernService {
  readonly #waiting: SuspendedCalls = new Map();
  #streams = 0;

  constructor(
    private readonly relay: Relay,
    private readonly backend: Backend,
    private readonly limits: GatewayLimits,
    private readonly spares: SpareServers,
  ) {}

  async request(request: RpcRequest, headers: Fields, reply: HttpReply): Promise<void> {
    const { id, method, params } = request;
    const flaw = checkModernRequest(request, headers);
    if (flaw) return reply.finish(id, flaw, 400);
    if (REMOVED.test(method)) {
      return reply.finish(id, fault(CODE.unknownMethod, `${method} is not part of ${MODERN_VERSION}.`), 404);
    }
    if (method === "server/discover") return this.#discover(request, reply);
    if (method === "subscriptions/listen") return this.#listen(request, reply);
    if (params.requestState !== undefined && this.backend.server.era === "legacy") {
      const call = this.#waiting.get(params.requestState);
      if (call?.continues(request)) return call.resume(request, reply);
      return reply.finish(
        id,
        fault(
          CODE.invalidParams,
          `That requestState is unknown, or older than ${this.limits.inputMs / 1000} s (gateway_input_seconds). Start again.`,
        ),
      );
    }

    const meta = fieldsOf(params._meta);
    const client: ClientProfile = {
      era: "modern",
      version: MODERN_VERSION,
      capabilities: this.relay.visibleCapabilities(meta[META.capabilities]),
      info: meta[META.client],
      logLevel: meta[META.logLevel],
    };
    const call = new ModernCall(client, request, reply, this.#waiting, this.limits.inputMs);
    call.callerId = callerOf(headers);
    call.finish(await this.spares.run(method, call, (backend) => this.relay.run(backend, request, call)));
  }

  #discover({ id, method }: RpcRequest, reply: HttpReply): void {
    const { server } = this.backend;
    const result = {
      supportedVersions: [MODERN_VERSION],
      capabilities: capabilitiesFor("modern", server, true),
      instructions: server.instructions,
    };
    reply.finish(id, toModernAnswer(method, { result }, server));
  }

  async #listen({ id, params: { notifications: asked } }: RpcRequest, reply: HttpReply): Promise<void> {
    if (!isObject(asked) || !reply.canSend) {
      return reply.finish(
        id,
        fault(CODE.invalidParams, "Send params.notifications, and accept an event stream."),
      );
    }
    if (this.#streams >= this.limits.calls) {
      return reply.finish(
        id,
        busy(`The gateway has ${this.#streams} listeners, which is its limit. ${raiseHint("gateway_calls")}`),
        429,
      );
    }
    const { server, subscriptions } = this.backend;
    const send = (method: string, params: Fields) => {
      const _meta = { ...fieldsOf(params._meta), [META.subscription]: id };
      reply.send({ kind: "notification", method, params: { ...params, _meta } });
    };
    // The acknowledgement must come first.
    let held: [string, Fields][] | undefined = [];
    const subscriber: Subscriber = {
      lists: changingLists(server).filter((list) => asked[`${list}ListChanged`] === true),
      uris: new Set(),
      notify: (method, params) => (held ? held.push([method, params]) : send(method, params)),
    };
    const call = new SilentCall({
      era: "modern",
      version: MODERN_VERSION,
      capabilities: {},
      info: undefined,
    });
    this.#streams++;
    subscriptions.add(subscriber);
    reply.onLeave = () => {
      this.#streams--;
      call.cancel();
      subscriptions.remove(subscriber);
    };

    const uris = Array.isArray(asked.resourceSubscriptions) ? asked.resourceSubscriptions : [];
    const wanted = uris.filter((uri) => typeof uri === "string").slice(0, this.limits.subscriptions);
    // One at a time, as each may be a question to the user. The acknowledgement leaves out those that were refused.
    for (const uri of new Set(wanted)) {
      if (!call.cancelled) await this.relay.subscribe(this.backend, subscriber, uri, call);
    }
    const resourceSubscriptions = subscriber.uris.size > 0 ? [...subscriber.uris] : undefined;
    send("notifications/subscriptions/acknowledged", {
      notifications: { ...listFilter(subscriber.lists), resourceSubscriptions },
    });
    for (const [method, params] of held) send(method, params);
    held = undefined;
  }
}
