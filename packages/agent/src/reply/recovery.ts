import { type Failure, overflowsContext } from "../failure/failure.js";
import { imagesIn, newestImages, withoutSomeImages } from "../request/images.js";
import type { Notice, OptionalPart, Plan } from "../request/plan.js";
import { shorten } from "./shorten.js";

/** Another way to ask. Each gives something up or uses a retry, so they run out. */
export interface Recovery {
  plan: Plan;
  waitMs?: number;
  notice?: Notice;
}

const RETRY_WAITS_MS = [500, 2000];
const LONGEST_WAIT_MS = 30_000;

const PASSING: Partial<Record<Failure["kind"], string>> = {
  rate_limited: "is limiting requests",
  overloaded: "is overloaded",
  provider_error: "had an error",
  bad_tool_call: "refused the model's tool call",
  connection_lost: "dropped the connection",
  empty_stream: "dropped the connection",
};

/** How servers say that they lack a part. The first match that the request used is given up. */
const COMPLAINTS: [OptionalPart, RegExp][] = [
  ["collection", /collection|vector.store|file.search/i],
  ["chain", /response.*not.found|previous.response|\bstor(e|ed|age|ing)\b/i],
  ["store", /zero.data.retention|\bZDR\b|\bstor(e|ed|age|ing)\b/i],
  ["reasoning", /encrypted|decrypt|mcp_call/i],
  ["thinking", /function tools with reasoning.effort/i],
  ["effort", /reasoning.?effort|support (thinking|reasoning)/i],
  ["stream-usage", /stream_options|include_usage/],
  [
    "tools",
    /(support|enable|requires?|allowed|permitted|unrecognized|unknown).*\b(tool|function.call)|\b(tool|function.call).*(support|enable|requires\b|allowed|permitted)/i,
  ],
];

const IMAGE_COMPLAINT = /image|\bvision|multi.?modal|concatenate str \(not "list"\)/i;

/** Decides what to do about a request that failed before anything of it was shown. */
export function recover(
  failure: Failure,
  plan: Plan,
  uses: ReadonlySet<OptionalPart>,
  retries: number,
): Recovery | undefined {
  const { kind, detail } = failure;
  // Some servers hang up on a stream that they refuse, and say why only when asked not to stream.
  if (kind === "empty_stream" && uses.has("stream")) return giveUp("stream", plan);
  if (kind === "context_full") return uses.has("chain") ? giveUp("chain", plan) : shortened(plan, failure);

  if (kind === "request_refused" || kind === "provider_error" || kind === "not_found") {
    if (IMAGE_COMPLAINT.test(detail) && imagesIn(plan).length > 0) return withholdImages(plan);
    const [part] = COMPLAINTS.find(([part, words]) => uses.has(part) && words.test(detail)) ?? [];
    if (part) return giveUp(part, plan);
    // The wording for a lost chain is not documented, and a chain that stays refused would block every turn.
    if (uses.has("chain") && kind !== "provider_error") return giveUp("chain", plan);
    // Nor is the wording for a lost collection. Gateways are ruled out first, in their own way.
    const lasting = kind !== "provider_error" || retries >= RETRY_WAITS_MS.length;
    if (uses.has("collection") && plan.servers.length === 0 && lasting) return giveUp("collection", plan);
  }

  const usual = RETRY_WAITS_MS[retries];
  const waitMs = failure.retryAfterMs ?? usual ?? 0;
  if (!PASSING[kind] || usual === undefined || waitMs > LONGEST_WAIT_MS) return undefined;
  const message = `${plan.target.provider} ${PASSING[kind]}. Trying again in ${waitMs / 1000} s.`;
  return { plan, waitMs, notice: { code: "retrying", message } };
}

/** Takes up again what was given up for one request only. */
export function resume(plan: Plan, ...parts: OptionalPart[]): Plan {
  return { ...plan, without: new Set([...plan.without].filter((part) => !parts.includes(part))) };
}

function shortened(plan: Plan, failure: Failure): Recovery | undefined {
  const shorter = shorten(resume(plan, "stream"));
  const contextFull = overflowsContext(failure) && plan.rounds.length === 0;
  return shorter && { plan: shorter.plan, notice: { ...shorter.notice, contextFull } };
}

function withholdImages(refused: Plan): Recovery {
  const plan = withoutSomeImages(resume(refused, "stream"));
  if (!newestImages(plan).some((image) => plan.withheld.has(image))) return { plan };
  const message = `${plan.target.model} refused an image, so it answers without seeing it.`;
  return { plan, notice: { code: "images_unsupported", message } };
}

export function giveUp(part: OptionalPart, plan: Plan): Recovery {
  const { model, provider, reasoningEffort } = plan.target;
  const notices: Partial<Record<OptionalPart, Notice>> = {
    store: {
      code: "store_unsupported",
      message: `${provider} refuses to store responses, so each turn sends the recent history.`,
    },
    effort: {
      code: "effort_unsupported",
      message: `${model} refuses reasoning_effort "${reasoningEffort}", so it is left out.`,
    },
    thinking: {
      code: "reasoning_off",
      message: `${model} takes tools here only with its reasoning off. For both, set api = "responses" under [providers.${provider}] in config.toml.`,
    },
    tools: { code: "tools_unsupported", message: `${model} cannot call tools, so it answers without them.` },
    collection: {
      code: "collection_left_out",
      message: `${provider} failed, so it is asked again without the uploaded history. If that collection is gone, run \`mnemo memory upload\`, or delete collection.json in the home folder.`,
    },
    servers: {
      code: "gateways_left_out",
      message: `${provider} failed without saying why, so it is asked again without the gateways' tools.`,
    },
  };
  return {
    plan: { ...plan, without: new Set(resume(plan, "stream").without).add(part) },
    notice: notices[part],
  };
}
