import { type Home, type LiveSettings, lockHolder, MnemoError, toMnemoError } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import type { Recall } from "../recall/recall.js";
import { type SourceName, sourcesOf } from "../sources.js";
import { type DoomedRecord, type Eraser, erasureOf, type Follower } from "./eraser.js";
import { fileErasers } from "./erasers.js";
import { digestOfText, makePlan, type Plan, readPlans, writePlans } from "./plan.js";
import { type Doomed, type Doubtful, type ForgetRequest, type Selection, select } from "./select.js";
import { survey } from "./survey.js";
import { addTombstones, neverForgotten } from "./tombstones.js";
import { digestOf } from "./turns.js";
import { fold } from "./words.js";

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
  /** All else that goes. */
  records: DoomedRecord[];
  /** The turns that stay, and that the user may want gone too. */
  doubtful: Doubtful[];
  /** The folded words that were looked for. */
  terms: string[];
  /** Names exactly what goes. A confirmation that gives it removes that or nothing. */
  preview: string;
  /** Something came or went since the `preview` that was given. Nothing was removed, and this is the new one. */
  changed?: true;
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
  const { home, recall } = holder;
  const waiting: Eraser = {
    files: ["journal.jsonl"],
    erase({ takes }) {
      addTombstones(home, holder.waiting().filter(takes));
      holder.dropWaiting(takes);
    },
  };
  return {
    erasers: [waiting, ...holder.erasers, ...fileErasers],
    followers: [{ files: ["index/"], erase: () => recall.purge() }, ...holder.followers],
  };
}

/** Finishes any earlier forgetting. Then it reports what the request matches and, if that is confirmed, removes it. */
export async function forgetTurns(
  holder: Holder,
  request: ForgetRequest & { confirm?: boolean; preview?: string },
): Promise<ForgetReport> {
  const { home } = holder;
  if (request.matching !== undefined && fold(request.matching).trim() === "")
    throw new MnemoError("There is no text to match.", {
      code: "empty_match",
      hint: "Give the words to forget.",
    });

  const isStale = ({ preview }: Findings): boolean => (request.preview ?? preview) !== preview;
  if (request.confirm) {
    // Looking first spares the reply in progress when an id is mistyped, or the preview is out of date.
    const first = request.ids || request.preview ? await find(holder, request) : undefined;
    if (first && isStale(first)) return { ...(await describe(home, first, [])), changed: true };
    return holder.alone(async () => {
      const findings = await find(holder, request);
      if (isStale(findings)) return { ...(await describe(home, findings, [])), changed: true };
      return remove(holder, request, findings);
    });
  }
  const interrupted = readPlans(home).some(({ traces }) => traces);
  const failures = interrupted ? await holder.alone(() => eraseFiles(holder)) : [];
  failures.push(...(await eraseElsewhere(holder)));
  return describe(home, await find(holder, request), failures);
}

/** What a request would remove. */
interface Findings {
  selection: Selection;
  records: DoomedRecord[];
  plan: Plan;
  preview: string;
  /** An import was running, so more may have come since. */
  importing: boolean;
}

/** Asks every store what it would remove, and changes nothing. */
async function find(holder: Holder, request: ForgetRequest): Promise<Findings> {
  const { home } = holder;
  const asks = request.ids !== undefined || request.matching !== undefined;
  const importing = asks && lockHolder(home.path("import.lock")) !== undefined;
  const selection = await choose(holder, request);
  if (!asks) return { selection, records: [], plan: { ids: [] }, preview: "", importing };

  const { ids, traces } = await makePlan(home, request, selection);
  const erasure = erasureOf(home, ids, traces);
  const { erasers, followers } = storesOf(holder);
  const findIn = async (stores: readonly (Eraser | Follower)[]): Promise<DoomedRecord[]> => {
    const found: DoomedRecord[][] = [];
    // A store that cannot be read fails again when it is erased, and is reported then.
    await attempt(stores.map((store) => async () => void found.push((await store.find?.(erasure)) ?? [])));
    return found.flat();
  };
  const records = await findIn(erasers);
  const confirmed = records.map(({ text }) => digestOfText(text));
  const digests = [...selection.doomed.map(({ turn }) => digestOf(turn)), ...confirmed];
  return {
    selection,
    records: digests.length > 0 ? [...records, ...(await findIn(followers))] : [],
    plan: { ids, traces: { ...traces, confirmed } },
    preview: digestOfText(digests.sort().join()),
    importing,
  };
}

async function remove(holder: Holder, request: ForgetRequest, findings: Findings): Promise<ForgetReport> {
  const { home } = holder;
  const { selection, records, plan } = findings;
  const { copies } = await survey(home, selection);
  if (selection.doomed.length + records.length + copies.length > 0)
    writePlans(home, [...readPlans(home), plan]);
  const here = await eraseFiles(holder);
  const report = await describe(home, findings, [...here, ...(await eraseElsewhere(holder))]);
  if (here.length > 0) return report;

  if (report.copies.length > 0 && !findings.importing) {
    const since = await find(holder, { matching: request.matching });
    if (since.records.length + since.selection.doomed.length > 0) report.failures.push(arrivedMeanwhile());
  }
  const cleared = copies.filter((path) => !report.copies.includes(path));
  return { ...report, removed: tally(home, selection, cleared) };
}

const arrivedMeanwhile = (): MnemoError =>
  new MnemoError("More copies of the words arrived after the preview, and were kept.", {
    code: "forget_again",
    hint: "Forget the words again to see and remove those.",
  });

const importRunning = (): MnemoError =>
  new MnemoError("An import is running, and may add more copies of the words.", {
    code: "forget_again",
    hint: "Forget the words again when it has ended.",
  });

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

async function describe(home: Home, findings: Findings, failures: MnemoError[]): Promise<ForgetReport> {
  const { selection, records, preview, importing } = findings;
  const { doomed, doubtful, twins, replies, phrases, details } = selection;
  return {
    ...{ doomed, records, doubtful, preview, twins, replies },
    terms: [...phrases, ...details],
    ...(await survey(home, selection)),
    failures: importing ? [...failures, importRunning()] : failures,
  };
}
