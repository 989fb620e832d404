import type { Erasure, Home } from "@mnemo/home";
import type { Turn } from "../log/turn.js";
import { contentOfLine, lineHolds } from "./content.js";
import { digestOfText, type Traces } from "./plan.js";
import { digestOf, idsThrough, lastKeptTurn, originsOf, turnOn } from "./turns.js";
import { fold } from "./words.js";

/** What erasers are given, with the parts of the plan that only this package reads. */
export interface PlannedErasure extends Erasure {
  traces: Traces;
  /** Whether a turn is forgotten, or derives from one that is. */
  takes(turn: Turn): boolean;
}

export function erasureOf(home: Home, ids: readonly string[], traces: Traces): PlannedErasure {
  const digests = new Set(traces.digests);
  const going = new Set(ids);
  const previewed = traces.confirmed && new Set(traces.confirmed);
  // A stored plan may have been folded by other rules.
  const phrases = traces.phrases.map(fold);
  const confirmed = (text: string): boolean => previewed?.has(digestOfText(text)) ?? true;
  const takes = (turn: Turn | undefined): boolean =>
    turn !== undefined &&
    ((going.has(turn.id) && digests.has(digestOf(turn))) || originsOf(turn).some((id) => going.has(id)));
  return {
    home,
    ids: going,
    turnsOfCalls: [...new Set(traces.callIds.map((id) => id.slice(0, id.lastIndexOf(" "))))],
    linkedIds: traces.proposals,
    traces: { ...traces, phrases },
    earlierTurns: () => idsThrough(home.conversation, traces.cleanThrough),
    lastKeptTurn: (id) => lastKeptTurn(home.conversation, id, going),
    holds: (text) => lineHolds(text, phrases),
    confirmed,
    matches: (line) => lineHolds(line, phrases) && confirmed(contentOfLine(line)),
    contentOf: contentOfLine,
    takes,
    isForgottenTurn: (line) => takes(turnOn(line)),
  };
}
