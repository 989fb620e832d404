import type { Notice, Plan } from "../request/plan.js";

const GAP = "\n[… left out to save room …]\n";
/** Tool results are cut no shorter than this to make a request fit. Past that, turns go. */
const SHORTEST_RESULT = 2000;

/** A text of at most `length` characters. Its start and its end stay, since a command's verdict comes last. */
export function cutMiddle(text: string, length: number): string {
  if (text.length <= length) return text;
  const tail = Math.floor((length - GAP.length) / 4);
  return text.slice(0, length - GAP.length - tail) + GAP + text.slice(text.length - tail);
}

/** A smaller request, if there is one: with its longest tool results halved or, failing that, its history. */
export function shorten(plan: Plan): { plan: Plan; notice: Notice } | undefined {
  const { history, rounds, target } = plan;
  const longest = [
    ...rounds.flatMap(({ results }) => results.map(({ text }) => text)),
    ...history.flatMap(({ calls = [] }) => calls.map(({ result }) => result)),
  ].reduce((most, { length }) => Math.max(most, length), 0);
  if (longest > SHORTEST_RESULT) {
    const message = `The tool results are too long for ${target.model}, so it sees only a part of them.`;
    const length = Math.max(SHORTEST_RESULT, Math.floor(longest / 2));
    return { plan: withResultsCut(plan, length), notice: { code: "results_shortened", message } };
  }
  if (history.length === 1) return undefined;
  const message = `The conversation is too long for ${target.model}, so it sees only the newer turns.`;
  return {
    plan: { ...plan, history: history.slice(Math.ceil(history.length / 2)) },
    notice: { code: "history_shortened", message },
  };
}

const withResultsCut = (plan: Plan, length: number): Plan => ({
  ...plan,
  history: plan.history.map((message) => ({
    ...message,
    calls: message.calls?.map((call) => ({ ...call, result: cutMiddle(call.result, length) })),
  })),
  rounds: plan.rounds.map(({ answer, results }) => ({
    answer,
    results: results.map((result) => ({ ...result, text: cutMiddle(result.text, length) })),
  })),
});
