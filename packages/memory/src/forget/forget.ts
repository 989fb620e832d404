import {
  type CustomEraser,
  type ErasedRecord,
  type Home,
  type LiveSettings,
  lockHolder,
  MnemoError,
  type Store,
  toMnemoError,
} from "@mnemo/home";
import { addTombstones, neverForgotten } from "../log/tombstones.js";
import type { Turn } from "../log/turn.js";
import type { Recall } from "../recall/recall.js";
import { type SourceName, sourcesOf } from "../sources.js";
import { type EraseStep, eraseSteps } from "./erasers.js";
import { erasureOf } from "./erasure.js";
import { digestOfText, makePlan, type Plan, planStore } from "./plan.js";
import { findRemainingCopies, type RemainingCopies } from "./remaining.js";
import {
  type DoubtfulTurn,
  type ForgetRequest,
  type SelectedTurn,
  type Selection,
  select,
} from "./select.js";
import { digestOf } from "./turns.js";
import { fold } from "./words.js";

/** What the caller has open. It holds the home's claim: it is a hearth, or a command that runs without one. */
export interface ForgetContext {
  home: Home;
  settings: LiveSettings;
  recall: Recall;
  stores: readonly Store[];
  /** Stops waiting for servers. What is left is done by the next call. */
  signal?: AbortSignal;
  /** The turns that are on their way to the log. */
  waiting(): Turn[];
  /** Drops some of those from memory. */
  dropWaiting?(goes: (turn: Turn) => boolean): void;
  /** Runs `work` while nothing else adds to the log. */
  alone?<T>(work: () => Promise<T>): Promise<T>;
  /** Called when the files have changed, so that nothing read from them earlier is used again. */
  changed?(): void;
}

export interface ForgetReport extends RemainingCopies {
  selected: SelectedTurn[];
  /** All else that goes. */
  records: ErasedRecord[];
  /** The turns that stay, and that the user may want gone too. */
  doubtful: DoubtfulTurn[];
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
  failures: MnemoError[];
  /** Set once every file is erased. */
  removed?: { turns: number; passages: number; observations: number; files: string[] };
}

export interface ForgetCommand extends ForgetRequest {
  /** Without it, nothing is removed. */
  confirm?: boolean;
  /** That of the report which the user saw. */
  preview?: string;
}

const customErasers = ({ stores }: ForgetContext): CustomEraser[] =>
  stores.flatMap(({ forget }): CustomEraser[] =>
    typeof forget === "string" || "line" in forget || "file" in forget ? [] : [forget],
  );

export async function forgetTurns(context: ForgetContext, request: ForgetCommand): Promise<ForgetReport> {
  const { home, alone = (work) => work() } = context;
  if (request.matching !== undefined && fold(request.matching).trim() === "")
    throw new MnemoError("There is no text to match.", {
      code: "empty_match",
      hint: "Give the words to forget.",
    });

  const isStale = ({ preview }: Findings): boolean => (request.preview ?? preview) !== preview;
  if (request.confirm) {
    // `alone` cuts off the reply in progress, so a mistyped id or a stale preview is found out before it.
    const first = request.ids || request.preview ? await find(context, request) : undefined;
    if (first && isStale(first)) return { ...(await describe(context, first, [])), changed: true };
    return alone(async () => {
      const findings = await find(context, request);
      if (isStale(findings)) return { ...(await describe(context, findings, [])), changed: true };
      return remove(context, request, findings);
    });
  }
  const interrupted = planStore.read(home).some(({ traces }) => traces);
  const failures = interrupted ? await alone(() => eraseFiles(context)) : [];
  failures.push(...(await eraseCopies(context)));
  return describe(context, await find(context, request), failures);
}

/** What a request would remove. */
interface Findings {
  selection: Selection;
  records: ErasedRecord[];
  plan: Plan;
  preview: string;
  /** An import was running, so more may have come since. */
  importing: boolean;
}

/** Asks every store what it would remove, and changes nothing. */
async function find(context: ForgetContext, request: ForgetRequest): Promise<Findings> {
  const { home } = context;
  const asks = request.ids !== undefined || request.matching !== undefined;
  const importing = asks && lockHolder(home.path("import.lock")) !== undefined;
  const selection = await choose(context, request);
  if (!asks) return { selection, records: [], plan: { ids: [] }, preview: "", importing };

  const { ids, traces } = await makePlan(home, context.stores, request, selection);
  const erasure = erasureOf(home, ids, traces);
  const findIn = async (finders: EraseStep["find"][]): Promise<ErasedRecord[]> => {
    const found: ErasedRecord[][] = [];
    // A store that cannot be read fails again when it is erased, and is reported then.
    await attempt(finders.map((finder) => async () => void found.push((await finder?.(erasure)) ?? [])));
    return found.flat();
  };
  const records = await findIn(eraseSteps(home, context.stores).map((step) => step.find));
  const copyFinders = customErasers(context).map((eraser) => eraser.findCopies);
  const confirmed = records.map(({ text }) => digestOfText(text));
  const digests = [...selection.selected.map(({ turn }) => digestOf(turn)), ...confirmed];
  return {
    selection,
    records: digests.length > 0 ? [...records, ...(await findIn(copyFinders))] : [],
    plan: { ids, traces: { ...traces, confirmed } },
    preview: digestOfText(digests.sort().join()),
    importing,
  };
}

async function remove(
  context: ForgetContext,
  request: ForgetRequest,
  findings: Findings,
): Promise<ForgetReport> {
  const { home } = context;
  const { selection, records, plan } = findings;
  const { copies } = await findRemainingCopies(home, context.stores, selection);
  if (selection.selected.length + records.length + copies.length > 0)
    planStore.write(home, [...planStore.read(home), plan]);
  const here = await eraseFiles(context);
  const report = await describe(context, findings, [...here, ...(await eraseCopies(context))]);
  if (here.length > 0) return report;

  if (report.copies.length > 0 && !findings.importing) {
    const since = await find(context, { matching: request.matching });
    if (since.records.length + since.selection.selected.length > 0) report.failures.push(arrivedMeanwhile());
  }
  const cleared = copies.filter((path) => !report.copies.includes(path));
  return { ...report, removed: countRemoved(home, selection, cleared) };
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

/** Counts what was removed. `files` leaves out the turns' own files and their indexes, which the counts imply. */
function countRemoved(home: Home, { selected }: Selection, cleared: string[]): ForgetReport["removed"] {
  const from = (name: SourceName): number => selected.filter(({ source }) => source === name).length;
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

async function choose(context: ForgetContext, request: ForgetRequest): Promise<Selection> {
  const { home } = context;
  const selection = await select(home, request, context.waiting());
  const found = new Set(selection.selected.map(({ turn }) => turn.id));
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

async function eraseFiles(context: ForgetContext): Promise<MnemoError[]> {
  const { home } = context;
  const waiting: EraseStep = {
    erase({ takes }) {
      addTombstones(home, context.waiting().filter(takes));
      context.dropWaiting?.(takes);
    },
  };
  const steps = [waiting, ...eraseSteps(home, context.stores)];
  const plans = planStore.read(home);
  const failures: MnemoError[] = [];
  for (const plan of plans) {
    if (!plan.traces) continue;
    const erasure = erasureOf(home, plan.ids, plan.traces);
    const failed = await attempt(steps.map((step) => () => step.erase?.(erasure)));
    context.changed?.();
    if (failed.length === 0) plan.traces = undefined;
    failures.push(...failed, ...(await attempt([() => planStore.write(home, plans)])));
  }
  return failures;
}

/** Erases the copies at servers and in the indexes, and then drops the plans that are finished. */
async function eraseCopies(context: ForgetContext): Promise<MnemoError[]> {
  const { home, settings, recall, signal = new AbortController().signal } = context;
  const plans = planStore.read(home);
  if (plans.length === 0) return [];
  const ids = new Set(plans.flatMap((plan) => plan.ids));
  const given = { home, ids, settings, signal, purgeIndexes: () => recall.purge() };
  const failures = await attempt(customErasers(context).map((eraser) => () => eraser.eraseCopies?.(given)));
  const unfinished = plans.filter(({ traces }) => traces);
  return failures.length > 0 ? failures : attempt([() => planStore.write(home, unfinished)]);
}

async function describe(
  context: ForgetContext,
  findings: Findings,
  failures: MnemoError[],
): Promise<ForgetReport> {
  const { selection, records, preview, importing } = findings;
  const { selected, doubtful, twins, replies, phrases, details } = selection;
  const { problems, ...remaining } = await findRemainingCopies(context.home, context.stores, selection);
  return {
    ...{ selected, records, doubtful, preview, twins, replies },
    terms: [...phrases, ...details],
    ...remaining,
    failures: [...failures, ...problems, ...(importing ? [importRunning()] : [])],
  };
}
