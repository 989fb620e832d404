import { type Home, type LiveSettings, MnemoError, toMnemoError } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import type { Recall } from "../recall/recall.js";
import { type SourceName, sourcesOf } from "../sources.js";
import { eraseUploads } from "../upload/erase.js";
import { type Eraser, erasureOf, type Follower } from "./eraser.js";
import { fileErasers } from "./erasers.js";
import { makePlan, readPlans, writePlans } from "./plan.js";
import { type Doomed, type ForgetRequest, type Selection, select } from "./select.js";
import { survey } from "./survey.js";
import { addTombstones, neverForgotten } from "./tombstones.js";

/** What the holder of the home's claim has open, and the stores that it keeps beside memory's own. */
export interface Holder {
  home: Home;
  settings: LiveSettings;
  recall: Recall;
  now(): Date;
  /** They run while the log still has the turns. */
  erasers: readonly Eraser[];
  followers: readonly Follower[];
  /** The turns that are on their way to the log. */
  waiting(): Turn[];
  /** Drops some of those, from any journal too. */
  dropWaiting(goes: (turn: Turn) => boolean): void;
  /** Runs `work` while nothing else adds to the log. */
  alone<T>(work: () => Promise<T>): Promise<T>;
  /** Called when the files have changed, so that nothing read from them earlier is used again. */
  changed(): void;
}

export interface ForgetReport {
  doomed: Doomed[];
  /** How many turns stay although they have the same words as one that goes. */
  twins: number;
  /** The ids of the replies that stay although the turn that they answer goes. */
  replies: string[];
  /** Files that still hold the words, or that could not be read. */
  copies: string[];
  /** The user's own files that hold them, which are never changed. */
  own: string[];
  failures: MnemoError[];
  /** Set once every file is erased. */
  removed?: { turns: number; passages: number; observations: number; files: string[] };
}

/** Every store, in order. A new one joins `fileErasers` if it is a plain file, and else its holder's lists. */
export function storesOf(holder: Holder): { erasers: Eraser[]; followers: Follower[] } {
  const { home, settings, recall } = holder;
  const waiting: Eraser = {
    files: ["journal.jsonl"],
    erase({ takes }) {
      addTombstones(home, holder.waiting().filter(takes));
      holder.dropWaiting(takes);
    },
  };
  return {
    erasers: [waiting, ...holder.erasers, ...fileErasers],
    followers: [
      { files: ["index/"], erase: () => recall.purge() },
      ...holder.followers,
      { files: ["uploads/"], erase: (ids) => eraseUploads(home, settings.current, ids) },
    ],
  };
}

/** Finishes any earlier forgetting. Then it reports what the request matches and, if that is confirmed, removes it. */
export async function forgetTurns(
  holder: Holder,
  request: ForgetRequest & { confirm?: boolean },
): Promise<ForgetReport> {
  const { home, now } = holder;
  if (request.matching?.trim() === "")
    throw new MnemoError("There is no text to match.", {
      code: "empty_match",
      hint: "Give the words to forget.",
    });

  if (request.confirm) {
    // Looking first spares the reply in progress when an id is mistyped.
    if (request.ids) await choose(holder, request);
    return holder.alone(async () => {
      const selection = await choose(holder, request);
      const { copies } = await survey(home, selection.phrases, selection.notes);
      const found = selection.doomed.length > 0 || copies.length > 0;
      if (found) writePlans(home, [...readPlans(home), await makePlan(home, request, selection, now())]);
      const here = await eraseFiles(holder);
      const report = await describe(home, selection, [...here, ...(await eraseElsewhere(holder))]);
      const cleared = copies.filter((path) => !report.copies.includes(path));
      return here.length > 0 ? report : { ...report, removed: tally(home, selection, cleared) };
    });
  }
  const interrupted = readPlans(home).some(({ traces }) => traces);
  const failures = interrupted ? await holder.alone(() => eraseFiles(holder)) : [];
  failures.push(...(await eraseElsewhere(holder)));
  return describe(home, await choose(holder, request), failures);
}

/** The files of the turns themselves, and the indexes of those, go without saying. */
function tally(home: Home, { doomed }: Selection, cleared: string[]): ForgetReport["removed"] {
  const from = (name: SourceName): number => doomed.filter(({ source }) => source === name).length;
  const implied = sourcesOf(home).flatMap(({ name, path }) =>
    from(name) > 0 ? [path, home.path("index/")] : [],
  );
  return {
    turns: from("conversation") + from("imported"),
    passages: from("notes"),
    observations: from("observations"),
    files: cleared.filter((path) => !implied.some((start) => path.startsWith(start))),
  };
}

async function choose(holder: Holder, request: ForgetRequest): Promise<Selection> {
  const { home } = holder;
  const selection = await select(home, request, holder.waiting());
  const found = new Set(selection.doomed.map(({ turn }) => turn.id));
  const unknown = neverForgotten(home, request.ids?.filter((id) => !found.has(id)) ?? []);
  if (unknown.length === 0) return selection;
  throw new MnemoError(`No turn has the id ${unknown.join(" or ")}, so nothing was forgotten.`, {
    code: "unknown_turn",
    hint: "`mnemo memory search` gives each turn's id.",
  });
}

/** One store that fails does not keep the others from being erased. */
async function attempt(steps: (() => void | Promise<void>)[]): Promise<MnemoError[]> {
  const failures: MnemoError[] = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      failures.push(toMnemoError(error));
    }
  }
  return failures;
}

async function eraseFiles(holder: Holder): Promise<MnemoError[]> {
  const { home } = holder;
  const { erasers } = storesOf(holder);
  const plans = readPlans(home);
  const failures: MnemoError[] = [];
  for (const plan of plans) {
    if (!plan.traces) continue;
    const erasure = erasureOf(home, plan.ids, plan.traces);
    const failed = await attempt(erasers.map((eraser) => () => eraser.erase(erasure)));
    holder.changed();
    if (failed.length === 0) plan.traces = undefined;
    failures.push(...failed, ...(await attempt([() => writePlans(home, plans)])));
  }
  return failures;
}

async function eraseElsewhere(holder: Holder): Promise<MnemoError[]> {
  const plans = readPlans(holder.home);
  if (plans.length === 0) return [];
  const ids = new Set(plans.flatMap((plan) => plan.ids));
  const failures = await attempt(storesOf(holder).followers.map((follower) => () => follower.erase(ids)));
  if (failures.length > 0) return failures;
  return attempt([
    () =>
      writePlans(
        holder.home,
        plans.filter(({ traces }) => traces),
      ),
  ]);
}

async function describe(home: Home, selection: Selection, failures: MnemoError[]): Promise<ForgetReport> {
  const { doomed, phrases, notes, twins, replies } = selection;
  return { doomed, twins, replies, ...(await survey(home, phrases, notes)), failures };
}
