import { MnemoError } from "@mnemo/home";
import { explain } from "../failure/explain.js";
import { Failure } from "../failure/failure.js";
import { requestText } from "../http/request.js";
import type { ModelTarget } from "../types.js";
import { accountsOf, withAccount } from "./credential.js";

const WAIT_MS = 10_000;

/** To any account but its own a response looks deleted already, so without its owner every credential is tried. */
export async function deleteResponse(
  target: ModelTarget,
  id: string,
  signal: AbortSignal,
  ownerId?: string,
): Promise<void> {
  const stored = accountsOf(target);
  const owner = stored.find((account) => account.id === ownerId);
  if (!owner && (target.apiKey || stored.length === 0) && (await remove(target, id, signal))) return;
  for (const account of owner ? [owner] : stored) {
    const signedIn = await withAccount(target, account).catch((error) =>
      Promise.reject(explain(error, target)),
    );
    if (await remove(signedIn, id, signal)) return;
  }
  if (owner || !ownerId) return;
  throw new MnemoError("The account that stored it is logged out.", {
    code: "missing_key",
    hint: `Add that account again with mnemo login ${target.provider}.`,
  });
}

/** Whether this credential had it. */
async function remove(target: ModelTarget, id: string, signal: AbortSignal): Promise<boolean> {
  const deadline = AbortSignal.timeout(WAIT_MS);
  try {
    const path = `/responses/${encodeURIComponent(id)}`;
    await requestText(target, { method: "DELETE", path, signal: AbortSignal.any([signal, deadline]) });
    return true;
  } catch (error) {
    if (error instanceof Failure && error.status === 404) return false;
    const late = new Failure("unreachable", `no answer in ${WAIT_MS / 1000} s`);
    throw explain(deadline.aborted || signal.aborted ? late : error, target);
  }
}
