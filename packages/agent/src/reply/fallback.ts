import { toMnemoError } from "@mnemo/home";
import { Failure } from "../failure/failure.js";
import { type Answer, handOver, type Plan } from "../request/plan.js";
import type { AgentEvent } from "../types.js";
import { ask } from "./ask.js";
import { type AgentState, initialState } from "./state.js";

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
  state: AgentState;
}

/** Asks, and turns to the fallback provider if the first is down before anything of this answer was shown. */
export async function* askOrFallBack(state: AgentState, plan: Plan): AsyncGenerator<AgentEvent, Answered> {
  const known = state.down && state.down.until > Date.now() ? state.down.how : undefined;
  // A request that is refused here, as by a cap on spending, must not be announced first.
  if (known) plan.request.beforeRequest?.(state.target);
  const fallback = known && (yield* startFallback(state, known));
  if (fallback) return yield* askFallback(fallback, plan);
  try {
    return { ...(yield* ask(state, plan)), state };
  } catch (error) {
    const how = error instanceof Failure && !error.midway && !plan.request.signal.aborted && DOWN[error.kind];
    const fallback = how && (yield* startFallback(state, how));
    if (!how || !fallback) throw error;
    state.down = { how, until: Date.now() + DOWN_MS };
    return yield* askFallback(fallback, plan);
  }
}

function* startFallback(state: AgentState, how: string): Generator<AgentEvent, AgentState | undefined> {
  const { provider, model } = state.target;
  try {
    const target = state.fallback?.();
    if (!target || (target.provider === provider && target.model === model)) return undefined;
    const message = `${provider} ${how}, so ${target.provider}/${target.model} answers.`;
    yield { type: "notice", code: "fallback", message };
    return { ...initialState(target, state.limits), primary: state };
  } catch (error) {
    const message = `The fallback cannot be used. ${toMnemoError(error).message}`;
    yield { type: "notice", code: "fallback_unusable", message };
    return undefined;
  }
}

async function* askFallback(state: AgentState, plan: Plan): AsyncGenerator<AgentEvent, Answered> {
  const anew: Partial<Plan> = {
    servers: [],
    without: new Set(),
    withheld: new Set(),
    imageTrials: undefined,
  };
  try {
    return { ...(yield* ask(state, { ...handOver(plan, state.target), ...anew })), state };
  } catch (error) {
    // With the fallback down too, the next turn starts again from the first provider.
    if (state.primary) state.primary.down = undefined;
    throw error;
  }
}
