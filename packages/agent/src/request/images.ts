import { createHash } from "node:crypto";
import type { Image, Message } from "../types.js";
import type { Plan } from "./plan.js";

/** Each costs a request. */
const MOST_TRIED_ALONE = 5;

export const digestOf = ({ base64 }: Image): string => createHash("sha256").update(base64).digest("base64");

/** The images that a request carries, oldest first. */
export const imagesIn = ({ history, rounds, withheld }: Plan): Image[] =>
  [...history, ...rounds.flatMap(({ results }) => results)]
    .flatMap(({ images = [] }) => images)
    .filter((image) => !withheld.has(image));

/** The images that came with the user's turn or, after a round of calls, with its results. */
export const newestImages = ({ history, rounds }: Plan): Image[] =>
  (rounds.at(-1)?.results ?? history.slice(-1)).flatMap(({ images = [] }) => images);

/** The images of earlier turns that a server has refused. One that the user attaches again gets another try. */
export function refusedEarlier(messages: readonly Message[], refused: ReadonlySet<string>): Set<Image> {
  const earlier = refused.size > 0 ? messages.slice(0, -1).flatMap(({ images = [] }) => images) : [];
  return new Set(earlier.filter((image) => refused.has(digestOf(image))));
}

/**
 * The next plan to try after a refusal. A server does not say which image it refuses, so the request is sent without
 * each in turn, then without the older ones, and last without any.
 */
export function withoutSomeImages(plan: Plan): Plan {
  const [withheld = new Set([...plan.withheld, ...imagesIn(plan)]), ...imageTrials] =
    plan.imageTrials ?? trialsFor(plan);
  return { ...plan, withheld, imageTrials };
}

function trialsFor(plan: Plan): Set<Image>[] {
  const all = imagesIn(plan);
  const newest = newestImages(plan);
  const older = all.filter((image) => !newest.includes(image));
  const groups = [older, all].filter(({ length }) => length > 1);
  return [...all.slice(-MOST_TRIED_ALONE).map((image) => [image]), ...groups].map(
    (images) => new Set([...plan.withheld, ...images]),
  );
}
