import { setTimeout as sleep } from "node:timers/promises";
import { Rotation } from "../accounts/rotation.js";
import { Failure } from "../failure/failure.js";
import { loadApi } from "../presets.js";
import { conceal } from "../remote/wording.js";
import type { Attempt } from "../request/api.js";
import { digestOf } from "../request/images.js";
import { type Answer, handOver, type OptionalPart, type Plan } from "../request/plan.js";
import type { AgentEvent } from "../types.js";
import { findFaultyServers, serverBlame } from "./blame.js";
import { exchange } from "./exchange.js";
import { Progress } from "./progress.js";
import { giveUp, type Recovery, recover } from "./recovery.js";
import type { AgentState } from "./state.js";

/** What a server lacks for good. A chain or a piece of reasoning may be at fault by itself. */
const LASTING: readonly OptionalPart[] = ["store", "effort", "thinking", "tools", "stream-usage"];

/** Gets one answer, changing and repeating the request for as long as nothing of the answer has been shown. */
export async function* ask(
  state: AgentState,
  first: Plan,
): AsyncGenerator<AgentEvent, { answer: Answer; plan: Plan }> {
  const { signal } = first.request;
  let plan = first;
  let retries = 0;
  const rotation = new Rotation(state.target);
  for (let opening = plan.rounds.length === 0; ; opening = false) {
    plan = yield* withServers(state, plan, opening);
    plan.request.beforeRequest?.(plan.target);
    const progress = new Progress();
    let uses: Attempt["uses"] = new Set();
    try {
      const target = await rotation.next();
      plan = target.account?.id === plan.target.account?.id ? { ...plan, target } : handOver(plan, target);
      const attempt = (await loadApi(target)).prepare(plan);
      uses = attempt.uses;
      for await (const event of exchange(attempt, state.limits.stallMs, plan.request)) {
        progress.note(event);
        yield withOwner(event, state, plan);
      }
      const { events, answer } = attempt.reader.close();
      for (const event of events) yield withOwner(event, state, plan);
      for (const part of LASTING) if (plan.without.has(part)) state.unsupported.add(part);
      if (plan.imageTrials) for (const image of plan.withheld) state.refusedImages.add(digestOf(image));
      yield* suspendServers(state, plan, answer.unreachable ?? []);
      state.health.accept(plan.servers);
      return { answer, plan: { ...plan, imageTrials: undefined } };
    } catch (thrown) {
      if (signal.aborted || !(thrown instanceof Failure)) throw thrown;
      const asked = thrown.target ?? plan.target;
      const { failure: error, notice } = progress.shown
        ? { failure: thrown }
        : rotation.after(thrown.at(asked), asked);
      if (notice) yield { type: "notice", ...notice };
      if (!error) continue;
      const recovery = progress.shown
        ? yield* recoverAfterOutput(state, plan, error, progress.waitingFor)
        : yield* recoverBeforeOutput(state, plan, error, uses, retries);
      if (!recovery) {
        const failure = new Failure(error.kind, conceal(error.detail, plan.servers), error.retryAfterMs);
        failure.midway = progress.shown;
        throw failure.at(error.target ?? asked);
      }
      if (recovery.notice) yield { type: "notice", ...recovery.notice };
      plan = recovery.plan;
      if (progress.shown) return { answer: yield* progress.breakOff(plan.target.model), plan };
      if (recovery.waitMs === undefined) continue;
      retries++;
      await sleep(recovery.waitMs, undefined, { signal });
    }
  }
}

/** Says whose a stored response or a cost is, where the agent's own target does not. */
function withOwner(event: AgentEvent, { primary }: AgentState, { target }: Plan): AgentEvent {
  const provider = primary && { provider: target.provider };
  if (event.type === "usage") return { ...event, ...provider };
  if (event.type !== "stored") return event;
  return { ...event, ...provider, ...(target.account && { account: target.account.id }) };
}

function* withServers({ health }: AgentState, plan: Plan, first: boolean): Generator<AgentEvent, Plan> {
  const listing = plan.request.listServers?.();
  if (!listing) return plan;
  const { servers, notices } = health.choose(listing, first);
  yield* notices;
  return { ...plan, servers: plan.without.has("tools") || plan.without.has("servers") ? [] : servers };
}

function suspendServers({ health }: AgentState, { servers }: Plan, labels: readonly string[]): AgentEvent[] {
  return servers.flatMap((server) =>
    labels.includes(server.label) ? health.suspend(server, "unreachable") : [],
  );
}

async function* recoverBeforeOutput(
  state: AgentState,
  plan: Plan,
  failure: Failure,
  uses: Attempt["uses"],
  retries: number,
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const suspected = serverBlame(failure, plan);
  if (suspected === "possible") {
    // Tools are given up for good, so the servers are ruled out first.
    const others = new Set([...uses].filter((part) => part !== "tools"));
    const recovery = recover(failure, plan, others, retries);
    if (recovery) return recovery;
  }
  const recovery = suspected === "none" ? undefined : yield* dropFaultyServers(state, plan, failure);
  return recovery ?? recover(failure, plan, uses, retries);
}

/** An answer that is partly shown is continued only if a gateway's failure broke it off. */
async function* recoverAfterOutput(
  state: AgentState,
  plan: Plan,
  failure: Failure,
  waitingFor: readonly string[],
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const suspected = serverBlame(failure, plan);
  if (suspected === "none") return undefined;
  const waiting = plan.servers.filter(({ label }) => waitingFor.includes(label));
  if (waiting.length === 1) {
    yield* suspendServers(state, plan, waitingFor);
    return { plan };
  }
  return suspected === "plain" || waiting.length > 1
    ? yield* dropFaultyServers(state, plan, failure)
    : undefined;
}

async function* dropFaultyServers(
  state: AgentState,
  plan: Plan,
  failure: Failure,
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const faulty = yield* findFaultyServers(state, plan, failure);
  if (!faulty) return undefined;
  for (const [server, fault] of faulty) yield* state.health.suspend(server, fault);
  return faulty.size > 0 ? { plan } : giveUp("servers", plan);
}
