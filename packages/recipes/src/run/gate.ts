import { render } from "../language/template.js";
import type { Approval, Values } from "../recipe.js";
import { denial } from "../runs/checkpoints.js";
import { RunHalted } from "./endings.js";
import type { StepContext } from "./execution.js";

/** The end of the year 9999, past which a date has another form. */
const LATEST = 253_402_300_799_000;

/** Returns the approver's message, or halts the run until there is one. */
export function passGate(stage: string, approval: Approval, values: Values, place: StepContext): string {
  const { run } = place;
  const { when, timeoutSeconds } = approval;
  const key = `${place.key}stage ${JSON.stringify(stage)}`;
  const asked = run.checkpoints.gates.get(key);
  const verdict = asked && run.checkpoints.verdict(asked, run.now());
  if (verdict?.approved) return run.secrets.unseal(verdict.message);
  if (verdict) throw new RunHalted("denied", denial(stage, verdict));
  if (!asked) {
    const prompt = run.secrets.redact(render(approval.prompt, values));
    const expires =
      timeoutSeconds === undefined
        ? undefined
        : new Date(Math.min(run.now().getTime() + timeoutSeconds * 1000, LATEST)).toISOString();
    run.record({ kind: "gate", key, stage, when, prompt, expires, default: approval.default });
  }
  throw new RunHalted("waiting");
}
