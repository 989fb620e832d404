import type { GatewayEntry } from "@mnemo/home";
import { Failure, type FailureKind } from "../failure/failure.js";
import { loadApi } from "../presets.js";
import type { ServerFault } from "../remote/health.js";
import { mentionsMcp, namedIn } from "../remote/wording.js";
import type { Plan } from "../request/plan.js";
import type { AgentEvent } from "../types.js";
import { exchange } from "./exchange.js";
import type { AgentState } from "./state.js";

type FaultyServers = Map<GatewayEntry, ServerFault>;

/** What a server's fault could come as, in words that say nothing of it. */
const VAGUE: readonly FailureKind[] = ["request_refused", "provider_error", "not_found"];

/** Whether a failure is plainly the fault of one of the request's MCP servers, could be, or is not. */
export function serverBlame({ kind, detail }: Failure, { servers }: Plan): "plain" | "possible" | "none" {
  if (servers.length === 0) return "none";
  if (kind === "too_many_tools" || mentionsMcp(detail) || namedIn(detail, servers)) return "plain";
  return VAGUE.includes(kind) || kind === "context_full" ? "possible" : "none";
}

/**
 * Finds the servers that the provider will not take, by tiny requests if the error names none.
 * Gives `undefined` when the provider fails with no server at all.
 */
export async function* findFaultyServers(
  state: AgentState,
  plan: Plan,
  failure: Failure,
): AsyncGenerator<AgentEvent, FaultyServers | undefined> {
  const faulty: FaultyServers = new Map();
  const blame = (server: GatewayEntry, { kind }: Failure): FaultyServers =>
    faulty.set(
      server,
      kind === "too_many_tools" || kind === "context_full" ? "too_many_tools" : "unreachable",
    );

  const plain = serverBlame(failure, plan) === "plain";
  const named = plain && plan.servers.length === 1 ? plan.servers[0] : namedIn(failure.detail, plan.servers);
  if (named) return blame(named, failure);
  if (!plain && (yield* probe(state, plan, []))) return undefined;

  // Each group is tried on top of those accepted so far, which also finds where the limit on tools is passed.
  const accepted: GatewayEntry[] = [];
  const groups = plain ? halves(plan.servers) : [plan.servers];
  for (let group = groups.shift(); group; group = groups.shift()) {
    const refusal = yield* probe(state, plan, [...accepted, ...group]);
    if (!refusal) accepted.push(...group);
    else if (serverBlame(refusal, plan) === "none") break;
    else if (group.length > 1) groups.unshift(...halves(group));
    else for (const server of group) blame(server, refusal);
  }
  return faulty;
}

function halves<T>(list: readonly T[]): (readonly T[])[] {
  const middle = Math.ceil(list.length / 2);
  return [list.slice(0, middle), list.slice(middle)];
}

/** Gives the failure, if a request with these servers has one. Only its cost is passed on. */
async function* probe(
  { limits }: AgentState,
  plan: Plan,
  servers: readonly GatewayEntry[],
): AsyncGenerator<AgentEvent, Failure | undefined> {
  // It holds nothing of the conversation, and can call nothing.
  const attempt = (await loadApi(plan.target)).prepare({
    ...plan,
    servers,
    request: { ...plan.request, instructions: "", store: false, collection: undefined },
    history: [{ id: "probe", role: "user", text: "Say OK." }],
    rounds: [],
    mustAnswer: true,
  });
  try {
    for await (const _ of exchange(attempt, limits.stallMs, plan.request));
    yield* attempt.reader.close().events;
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
