import { basename, resolve } from "node:path";
import type { Home } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import { refreshNotes } from "../notes/snapshot.js";
import type { SourceName } from "../sources.js";
import { contentOf } from "./content.js";
import { echoes, phrasesOf, quotesAny } from "./echoes.js";
import { findRepeats } from "./repeats.js";
import { fileHolds, filesIn } from "./scan.js";
import {
  attachedTo,
  digestOf,
  type EachTurn,
  originsOf,
  type Placed,
  precedes,
  turnReader,
} from "./turns.js";
import { fold, partlyIn, phrasesIn } from "./words.js";

export interface ForgetRequest {
  ids?: readonly string[];
  matching?: string;
}

/** A turn that will be forgotten. `derived` says that it was not asked for, but repeats or sums up one that was. */
export type SelectedTurn = { turn: Turn; source: SourceName; derived: boolean };

/** A turn that stays unless the user names it. */
export interface DoubtfulTurn {
  turn: Turn;
  source: SourceName;
  /** It `answers` a turn that goes, may be one that `repeats` it, or has the words as `part` of a longer one. */
  reason: "answers" | "repeats" | "part";
  /** The folded words that raise the doubt. */
  terms: string[];
}

export interface Selection {
  selected: SelectedTurn[];
  doubtful: DoubtfulTurn[];
  /** Folded. The numbers and names that only the turns that go have. */
  details: string[];
  /** The ids of the user's turns that were answered with one of those in context. */
  exposed: ReadonlySet<string>;
  /** Folded. Any record that holds one is a copy. */
  phrases: string[];
  /** The names of the attached files that go. */
  attachments: string[];
  /** The user's files from which a passage goes. */
  notes: string[];
  /** How many turns stay although they have the same words as one that goes. */
  twins: number;
  /** The ids of the replies that stay although the turn that they answer goes. */
  replies: string[];
}

/** Decides which turns go, and changes nothing. `waiting` are those on their way to the log. */
export async function select(
  home: Home,
  request: ForgetRequest,
  waiting: readonly Turn[],
): Promise<Selection> {
  if (request.ids === undefined && request.matching === undefined) return emptySelection([]);
  // A note that was written since the last search must be found too. If the disk is full, the rest can still be.
  await refreshNotes(home).catch(() => {});
  const literal = request.matching === undefined ? [] : [fold(request.matching).trim()];
  const eachTurn = turnReader(home, waiting);
  const { asked, partial } = await findAsked(home, eachTurn, new Set(request.ids), literal);
  if (asked.length === 0) return { ...emptySelection(literal), doubtful: partial };

  const turns = asked.map(({ turn }) => turn);
  const going = new Map(asked.map((entry) => [digestOf(entry.turn), { ...entry, derived: false }]));
  const byId = new Map(turns.map((turn) => [turn.id, turn]));
  const quotes = quotesAny(turns);
  const spoken = new Set(turns.flatMap((turn) => (turn.role === "user" ? phrasesOf(turn) : [])));
  const candidates = literal.length > 0 ? [] : [...new Set(turns.flatMap(phrasesOf))];
  const files = new Set(turns.flatMap(attachedTo));
  const holders: (Placed & { held: string[] })[] = [];
  const dependants: Placed[] = [];
  const replies: Placed[] = [];
  const take = (placed: Placed): void => void going.set(digestOf(placed.turn), { ...placed, derived: true });
  const stays = ({ turn }: { turn: Turn }): boolean => !going.has(digestOf(turn));
  let previous: Placed | undefined;

  const repeats = await findRepeats(eachTurn, asked, literal);
  await eachTurn((entry) => {
    const { turn, source } = entry;
    const before =
      previous?.source === source && previous.turn.thread === turn.thread ? previous.turn : undefined;
    previous = byId.has(turn.id) && !stays(entry) ? entry : undefined;
    if (previous) return;
    const question = turn.reply_to ? byId.get(turn.reply_to) : source === "observations" ? undefined : before;
    if (quotes(turn) || (question && echoes(turn, question))) return take(entry);
    if (question?.role === "user" && turn.role === "agent") replies.push(entry);
    if (source === "observations" || (source === "notes" && files.has(fileOf(turn)))) dependants.push(entry);
    for (const file of attachedTo(turn)) files.delete(file);
    const held = phrasesIn(contentOf(turn), candidates);
    if (held.length > 0) holders.push({ ...entry, held });
  });

  // A phrase marks a copy only if the agent repeated it from the user. One that anyone wrote independently is `shared`.
  const shared = new Set(turns.filter(({ provider }) => provider === "none").flatMap(phrasesOf));
  for (const holder of holders) {
    const { turn, source, held } = holder;
    if (source === "observations" || turn.provider === "none" || files.has(fileOf(turn))) continue;
    const mayEcho = turn.role === "agent" && !asked.every((original) => precedes(holder, original));
    for (const phrase of held) if (!mayEcho || !spoken.has(phrase)) shared.add(phrase);
  }
  for (const { held, ...entry } of holders) if (held.some((phrase) => !shared.has(phrase))) take(entry);
  for (const entry of repeats.certain) take(entry);

  const ids = new Set([...going.values()].map(({ turn }) => turn.id));
  for (const entry of dependants) {
    const derives = originsOf(entry.turn).some((id) => ids.has(id)) || files.has(fileOf(entry.turn));
    if (derives) take(entry);
  }
  const selected = [...going.values()].sort((a, b) => a.position - b.position);
  const doubts: DoubtfulTurn[] = [
    ...replies.map((entry) => ({ ...entry, reason: "answers" as const, terms: [] })),
    ...repeats.doubtful.map((entry) => ({ ...entry, reason: "repeats" as const })),
    ...partial,
  ];
  const notes = selected.flatMap(({ turn, source }) => (source === "notes" && turn.thread) || []);
  return {
    selected,
    doubtful: [...new Map(doubts.filter(stays).map((doubt) => [digestOf(doubt.turn), doubt])).values()],
    details: repeats.details,
    exposed: repeats.exposed,
    notes: [...new Set(notes)].filter(
      (path) => !resolve(home.dir, path).startsWith(home.path("attachments/")),
    ),
    phrases: [...literal, ...candidates.filter((phrase) => !shared.has(phrase))],
    attachments: [...files],
    twins: holders.filter(stays).length,
    replies: replies.filter(stays).map(({ turn }) => turn.id),
  };
}

const emptySelection = (phrases: string[]): Selection => ({
  selected: [],
  doubtful: [],
  details: [],
  exposed: new Set(),
  phrases,
  attachments: [],
  notes: [],
  twins: 0,
  replies: [],
});

/** The name of the file that a passage of the notes comes from. */
const fileOf = (turn: Turn): string => basename(turn.thread ?? "");

async function findAsked(
  home: Home,
  eachTurn: EachTurn,
  ids: ReadonlySet<string>,
  literal: string[],
): Promise<{ asked: Placed[]; partial: DoubtfulTurn[] }> {
  const files = new Set<string>();
  for (const path of literal.length > 0 ? filesIn(home.path("attachments")) : [])
    if (await fileHolds(path, literal).catch(() => false)) files.add(basename(path));
  const asked: Placed[] = [];
  const partial: DoubtfulTurn[] = [];
  await eachTurn((placed) => {
    const { turn, source } = placed;
    const said = literal.length > 0 ? contentOf(turn) : "";
    const matches =
      literal.length > 0 &&
      (phrasesIn(said, literal).length > 0 || attachedTo(turn).some((file) => files.has(file)));
    if (matches || ids.has(turn.id)) asked.push(placed);
    else if (source !== "observations" && literal.some((phrase) => partlyIn(said, phrase)))
      partial.push({ turn, source, reason: "part", terms: literal });
  });
  return { asked, partial };
}
