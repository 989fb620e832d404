import { deadlineIn } from "@mnemo/home/internal";
import { explain } from "../failure/explain.js";
import { Failure } from "../failure/failure.js";
import type { ModelTarget } from "../types.js";
import { Rotation } from "./rotation.js";

const WAIT_MS = 10_000;

/** Makes a short request that asks no model, with each stored account in turn if need be. */
export async function withEachAccount<T>(
  target: ModelTarget,
  signal: AbortSignal | undefined,
  request: (asked: ModelTarget, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const either = AbortSignal.any([deadlineIn(WAIT_MS), ...(signal ? [signal] : [])]);
  const rotation = new Rotation(target);
  for (let asked = target; ; ) {
    try {
      asked = await rotation.next();
      return await request(asked, either);
    } catch (error) {
      if (either.aborted)
        throw explain(new Failure("unreachable", `no answer in ${WAIT_MS / 1000} s`), asked);
      if (!(error instanceof Failure)) throw explain(error, asked);
      asked = error.target ?? asked;
      const { failure } = rotation.after(error.at(asked), asked);
      if (failure) throw explain(failure, asked);
    }
  }
}
