import { setTimeout as sleep } from "node:timers/promises";
import { Rotation } from "../accounts/rotation.js";
import { chatAttempt } from "../chat/request.js";
import { Failure } from "../failure/failure.js";
import { exchange } from "../http/exchange.js";
import { findCulprits, suspicion } from "../remote/blame.js";
import { conceal } from "../remote/wording.js";
import { responsesAttempt } from "../responses/request.js";
import type { AgentEvent } from "../types.js";
import { digestOf } from "./images.js";
import { type Answer, type Asker, type Attempt, type Feature, handOver, type Plan } from "./plan.js";
import { Progress } from "./progress.js";
import { giveUp, type Recovery, recover } from "./recovery.js";

/** What a server lacks for good. A chain or a piece of reasoning may be at fault by itself. */
const LASTING: readonly Feature[] = ["store", "effort", "thinking", "tools", "stream-usage"];

/** Gets one answer, mending and repeating the request for as long as nothing of the answer has been shown. */
export async function* ask(
  asker: Asker,
  first: Plan,
): AsyncGenerator<AgentEvent, { answer: Answer; plan: Plan }> {
  const { signal } = first.request;
  let plan = first;
  let retries = 0;
  const rotation = new Rotation(asker.target);
  for (let opening = plan.rounds.length === 0; ; opening = false) {
    plan = yield* withServers(asker, plan, opening);
    plan.request.beforeRequest?.(plan.target);
    const progress = new Progress();
    let uses: Attempt["uses"] = new Set();
    try {
      const target = await rotation.next();
      plan = target.account?.id === plan.target.account?.id ? { ...plan, target } : handOver(plan, target);
      const attempt = target.api === "responses" ? responsesAttempt(plan) : chatAttempt(plan);
      uses = attempt.uses;
      for await (const event of exchange(plan.target, attempt, asker.limits.stallMs, plan.request)) {
        progress.note(event);
        yield attributed(event, asker, plan);
      }
      const { events, answer } = attempt.reader.close();
      for (const event of events) yield attributed(event, asker, plan);
      for (const feature of LASTING) if (plan.without.has(feature)) asker.lacks.add(feature);
      if (plan.imageTrials) for (const image of plan.withheld) asker.refusedImages.add(digestOf(image));
      yield* restServers(asker, plan, answer.unreachable ?? []);
      asker.roster.accept(plan.servers);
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
        ? yield* mendMidway(asker, plan, error, progress.waitingFor)
        : yield* mend(asker, plan, error, uses, retries);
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
function attributed(event: AgentEvent, { standsInFor }: Asker, { target }: Plan): AgentEvent {
  const provider = standsInFor && { provider: target.provider };
  if (event.type === "usage") return { ...event, ...provider };
  if (event.type !== "stored") return event;
  return { ...event, ...provider, ...(target.account && { account: target.account.id }) };
}

function* withServers({ roster }: Asker, plan: Plan, first: boolean): Generator<AgentEvent, Plan> {
  const listing = plan.request.listServers?.();
  if (!listing) return plan;
  const { servers, notices } = roster.choose(listing, first);
  yield* notices;
  return { ...plan, servers: plan.without.has("tools") || plan.without.has("servers") ? [] : servers };
}

function restServers({ roster }: Asker, { servers }: Plan, labels: readonly string[]): AgentEvent[] {
  return servers.flatMap((server) =>
    labels.includes(server.label) ? roster.rest(server, "unreachable") : [],
  );
}

async function* mend(
  asker: Asker,
  plan: Plan,
  failure: Failure,
  uses: Attempt["uses"],
  retries: number,
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const suspected = suspicion(failure, plan);
  if (suspected === "possible") {
    // Tools are given up for good, so the servers are ruled out first.
    const others = new Set([...uses].filter((feature) => feature !== "tools"));
    const recovery = recover(failure, plan, others, retries);
    if (recovery) return recovery;
  }
  const recovery = suspected === "none" ? undefined : yield* dropCulprits(asker, plan, failure);
  return recovery ?? recover(failure, plan, uses, retries);
}

/** Of an answer that has begun, only what a gateway broke off is taken up again. */
async function* mendMidway(
  asker: Asker,
  plan: Plan,
  failure: Failure,
  waitingFor: readonly string[],
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const suspected = suspicion(failure, plan);
  if (suspected === "none") return undefined;
  const waiting = plan.servers.filter(({ label }) => waitingFor.includes(label));
  if (waiting.length === 1) {
    yield* restServers(asker, plan, waitingFor);
    return { plan };
  }
  return suspected === "plain" || waiting.length > 1 ? yield* dropCulprits(asker, plan, failure) : undefined;
}

async function* dropCulprits(
  asker: Asker,
  plan: Plan,
  failure: Failure,
): AsyncGenerator<AgentEvent, Recovery | undefined> {
  const culprits = yield* findCulprits(asker, plan, failure);
  if (!culprits) return undefined;
  for (const [server, trouble] of culprits) yield* asker.roster.rest(server, trouble);
  return culprits.size > 0 ? { plan } : giveUp("servers", plan);
}
