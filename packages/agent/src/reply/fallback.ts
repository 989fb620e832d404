import { toMnemoError } from "@mnemo/home";
import { Failure } from "../failure/failure.js";
import type { AgentEvent } from "../types.js";
import { ask } from "./ask.js";
import { type Answer, type Asker, askerFor, handOver, type Plan } from "./plan.js";

/** How long a provider that is down is left alone, so that each turn does not wait for it to fail. */
const DOWN_MS = 60_000;

/** A refused key or an empty balance is not here: the user has to mend those, and must hear of them. */
const DOWN: Partial<Record<Failure["kind"], string>> = {
  unreachable: "cannot be reached",
  connection_lost: "keeps dropping the connection",
  empty_stream: "keeps dropping the connection",
  stalled: "went silent",
  overloaded: "is overloaded",
  provider_error: "has errors",
  rate_limited: "is limiting requests",
};

interface Answered {
  answer: Answer;
  plan: Plan;
  /** Who answered, and so carries on with this reply. */
  asker: Asker;
}

/** Asks, and turns to the fallback provider if the first is down before anything of this answer was shown. */
export async function* askOrFallBack(asker: Asker, plan: Plan): AsyncGenerator<AgentEvent, Answered> {
  const known = asker.down && asker.down.until > Date.now() ? asker.down.how : undefined;
  // A request that is refused here, as by a cap on spending, must not be announced first.
  if (known) plan.request.beforeRequest?.(asker.target);
  const standIn = known && (yield* takeOver(asker, known));
  if (standIn) return yield* askInstead(standIn, plan);
  try {
    return { ...(yield* ask(asker, plan)), asker };
  } catch (error) {
    const how = error instanceof Failure && !error.midway && !plan.request.signal.aborted && DOWN[error.kind];
    const standIn = how && (yield* takeOver(asker, how));
    if (!how || !standIn) throw error;
    asker.down = { how, until: Date.now() + DOWN_MS };
    return yield* askInstead(standIn, plan);
  }
}

function* takeOver(asker: Asker, how: string): Generator<AgentEvent, Asker | undefined> {
  const { provider, model } = asker.target;
  try {
    const target = asker.fallback?.();
    if (!target || (target.provider === provider && target.model === model)) return undefined;
    const message = `${provider} ${how}, so ${target.provider}/${target.model} answers.`;
    yield { type: "notice", code: "fallback", message };
    return { ...askerFor(target, asker.limits), standsInFor: asker };
  } catch (error) {
    const message = `The fallback cannot be used. ${toMnemoError(error).message}`;
    yield { type: "notice", code: "fallback_unusable", message };
    return undefined;
  }
}

async function* askInstead(asker: Asker, plan: Plan): AsyncGenerator<AgentEvent, Answered> {
  const anew: Partial<Plan> = {
    servers: [],
    without: new Set(),
    withheld: new Set(),
    imageTrials: undefined,
  };
  try {
    return { ...(yield* ask(asker, { ...handOver(plan, asker.target), ...anew })), asker };
  } catch (error) {
    // With the fallback down too, the next turn starts again from the first provider.
    if (asker.standsInFor) asker.standsInFor.down = undefined;
    throw error;
  }
}
