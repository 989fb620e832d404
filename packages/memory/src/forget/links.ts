import type { LineEraser } from "@mnemo/home";
import { contentOf } from "./content.js";
import type { PlannedErasure } from "./erasure.js";
import { callIdOf, digestOfArguments, digestOfText } from "./plan.js";

/** The longest that a call is taken to last, between a gateway's record of it and the hearth's. */
const CALL_MS = 10 * 60 * 1000;

type RecordTest = (record: Record<string, unknown>, line: string) => boolean;

export type LineLink = Exclude<LineEraser["link"], "source" | undefined>;

/** For each kind of link, makes a test of whether a record belongs to a forgotten turn, whatever its words. */
export const LINKS: Record<LineLink, (erasure: PlannedErasure) => RecordTest> = {
  copy: (erasure) => (_record, line) => erasure.isForgottenTurn(line),

  // The agent made the record for a forgotten turn, or repeated a number or a name from one in it.
  turn_id({ ids, traces }) {
    const repeats = new Set(traces.repeats);
    return (record) =>
      ids.has(String(record.turn_id)) || (repeats.size > 0 && repeats.has(digestOfText(contentOf(record))));
  },

  call(erasure) {
    const [answered, callIds] = [new Set(erasure.traces.answered), new Set(erasure.traces.callIds)];
    const made = LINKS.turn_id(erasure);
    return (record, line) =>
      made(record, line) || answered.has(String(record.turn_id)) || callIds.has(callIdOf(record));
  },

  // A gateway does not know which turn a call was for, so its line is known by the tool, the time and the arguments.
  audit: (erasure) => (record, line) => {
    const time = Date.parse(String(record.ts));
    const near = erasure.traces.calls.filter(
      (call) => call.tool === record.tool && Math.abs(call.time - time) <= CALL_MS,
    );
    if (near.length === 0) return false;
    const digest = digestOfArguments(record.arguments);
    return /\[cut: |\[redacted\]/.test(line) || near.some((call) => call.arguments === digest);
  },
};
