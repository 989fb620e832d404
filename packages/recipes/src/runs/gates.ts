import { appendJsonLine, type Home, MnemoError } from "@mnemo/home";
import type { RunCheckpoints } from "./checkpoints.js";
import type { RunRecord } from "./records.js";
import { RunSecrets } from "./secrets.js";
import { findCheckpoints, journalOf, lockRun, readCheckpoints, resolveRunId, runIds } from "./store.js";
import type { Gate, Run } from "./types.js";

export interface Decision {
  runId: string;
  /** If given, the decision is refused unless the run waits at this stage. */
  stage?: string | undefined;
  approved: boolean;
  /** Becomes `{{_approval_message}}`, or the reason for a denial. */
  message?: string | undefined;
}

export function pendingGates(home: Home, now = new Date()): Gate[] {
  return runIds(home)
    .flatMap((id) => {
      const checkpoints = findCheckpoints(home, id);
      return checkpoints?.openGates(now).map((gate) => checkpoints.describeGate(gate)) ?? [];
    })
    .sort((a, b) => a.asked.localeCompare(b.asked));
}

export function decideGate(home: Home, decision: Decision, now = new Date()): Run {
  const { stage, approved, message = "" } = decision;
  const id = resolveRunId(home, decision.runId);
  const lock = lockRun(home, id);
  try {
    const checkpoints = readCheckpoints(home, id);
    const gate = checkpoints.openGates(now).find((open) => stage === undefined || open.stage === stage);
    if (!gate) throw nothingToDecide(checkpoints, stage, now);
    const secrets = new RunSecrets(home, id);
    const kept = approved ? secrets.seal(message) : secrets.redact(message);
    const record: RunRecord = {
      kind: "decision",
      ts: now.toISOString(),
      key: gate.key,
      approved,
      message: kept,
    };
    appendJsonLine(journalOf(home, id), record);
    checkpoints.add(record);
    return checkpoints.summarize(now);
  } finally {
    lock.release();
  }
}

function nothingToDecide(checkpoints: RunCheckpoints, stage: string | undefined, now: Date): MnemoError {
  const { id, status, gate: open } = checkpoints.summarize(now);
  const goOn = `\`mnemo recipe resume ${id}\` goes on with it.`;
  const last = [...checkpoints.gates.values()].at(-1);
  if (!open && last && status !== "done" && checkpoints.verdict(last, now)?.timedOut)
    return new MnemoError(
      `The gate of stage "${last.stage}" timed out at ${last.expires}, and its default is to ${last.default}.`,
      { code: "gate_expired", hint: last.default === "approve" ? goOn : "Start a new run." },
    );
  return new MnemoError(
    open
      ? `Run ${id} waits at stage "${open.stage}", not "${stage}".`
      : `Run ${id} waits at no gate: it is ${status}.`,
    { code: "no_gate", hint: status === "ready" ? goOn : "`mnemo recipe approvals` lists what is waiting." },
  );
}
