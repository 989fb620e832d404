import { type ClientProfile, paramsFor, type ServerProfile } from "../protocol/eras.js";
import { raiseHint } from "../protocol/limits.js";
import { CODE, type Fields, fault, fieldsOf, type RpcAnswer } from "../protocol/messages.js";
import type { ServerConnection } from "./connection.js";

const LISTS = ["tools", "prompts", "resources"];
const RELISTEN_MS = 1000;

export interface Subscriber {
  /** Which of `tools`, `prompts` and `resources` it follows. */
  readonly lists: string[];
  readonly uris: Set<string>;
  notify(method: string, params: Fields): void;
}

interface ResourceWatch {
  accepted: Promise<RpcAnswer>;
  stop(): void;
}

/** The lists whose changes a server announces. */
export const changingLists = ({ capabilities }: ServerProfile): string[] =>
  LISTS.filter((list) => fieldsOf(capabilities[list]).listChanged);

/** The `notifications` of a `subscriptions/listen` that follows these lists. */
export const listFilter = (lists: string[]): Fields =>
  Object.fromEntries(lists.map((list) => [`${list}ListChanged`, true]));

function follows({ lists, uris }: Subscriber, method: string, { uri }: Fields): boolean {
  if (method !== "notifications/resources/updated") return lists.includes(method.split("/")[1] ?? "");
  // An update may name a part of the resource that was subscribed to.
  const covers = (whole: string) => uri === whole || String(uri).startsWith(whole.replace(/\/?$/, "/"));
  return [...uris].some(covers);
}

/** Subscribes to the server once for all who want a change, and again after a restart. */
export class Subscriptions {
  readonly #subscribers = new Set<Subscriber>();
  readonly #watches = new Map<string, ResourceWatch>();
  #peer: { connection: ServerConnection; server: ServerProfile } | undefined;

  constructor(
    private readonly client: ClientProfile,
    private readonly limit: number,
  ) {}

  connected(connection: ServerConnection, server: ServerProfile): void {
    this.#peer = { connection, server };
    const lists = changingLists(server);
    if (server.era === "modern" && lists.length > 0) this.#listen(connection, listFilter(lists));
    for (const uri of this.#watches.keys()) this.#watches.set(uri, this.#watch(uri));
    // A new run of the server may offer other things than the last.
    for (const list of lists) this.publish(`notifications/${list}/list_changed`, {});
  }

  publish(method: string, params: Fields): void {
    for (const subscriber of this.#subscribers) {
      if (follows(subscriber, method, params)) subscriber.notify(method, params);
    }
  }

  add(subscriber: Subscriber): void {
    this.#subscribers.add(subscriber);
  }

  remove(subscriber: Subscriber): void {
    this.#subscribers.delete(subscriber);
    for (const uri of subscriber.uris) this.unsubscribe(subscriber, uri);
  }

  async subscribe(subscriber: Subscriber, uri: string): Promise<RpcAnswer> {
    if (!this.#watches.has(uri) && this.#watches.size >= this.limit) {
      return fault(
        CODE.refused,
        `The gateway watches ${this.limit} resources, which is its limit. ${raiseHint("gateway_subscriptions")}`,
      );
    }
    subscriber.uris.add(uri);
    const watch = this.#watches.get(uri) ?? this.#watch(uri);
    this.#watches.set(uri, watch);
    const answer = await watch.accepted;
    if (answer.error) this.unsubscribe(subscriber, uri);
    return answer;
  }

  unsubscribe(subscriber: Subscriber, uri: string): void {
    subscriber.uris.delete(uri);
    if ([...this.#subscribers].some(({ uris }) => uris.has(uri))) return;
    this.#watches.get(uri)?.stop();
    this.#watches.delete(uri);
  }

  #watch(uri: string): ResourceWatch {
    const settled = (answer: RpcAnswer): ResourceWatch => ({ accepted: Promise.resolve(answer), stop() {} });
    // While the server is down, `connected` is still to come.
    if (!this.#peer || this.#peer.connection.lost) return settled({ result: {} });
    const { connection, server } = this.#peer;
    if (server.era === "legacy") {
      const accepted = connection.request("resources/subscribe", { uri });
      return {
        accepted: accepted.then((answer) => (answer.outcome === "unsent" ? { result: {} } : answer)),
        stop: () => void connection.request("resources/unsubscribe", { uri }),
      };
    }
    return fieldsOf(server.capabilities.resources).subscribe
      ? this.#listen(connection, { resourceSubscriptions: [uri] })
      : settled(fault(CODE.unknownMethod, "The MCP server offers no subscriptions."));
  }

  /** Keeps a modern stream open until the server refuses it, it is stopped, or the connection is lost. */
  #listen(connection: ServerConnection, notifications: Fields): ResourceWatch {
    const params = paramsFor("modern", this.client, { notifications });
    let stop = () => {};
    const accepted = new Promise<RpcAnswer>((resolve) => {
      const ended = (answer: RpcAnswer) => {
        resolve(answer);
        if (connection.lost || (answer.error && answer.outcome !== "failed")) return;
        const timer = setTimeout(open, RELISTEN_MS).unref();
        stop = () => clearTimeout(timer);
      };
      const open = () => {
        stop = connection.listen(params, () => resolve({ result: {} }), ended);
      };
      open();
    });
    return { accepted, stop: () => stop() };
  }
}
