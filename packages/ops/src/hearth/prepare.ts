import { MnemoError, runningHearth } from "@mnemo/home";
import { resendSpoken } from "./spoken/resend.js";
import { whyRefuse, whyRestart } from "./staleness.js";
import { stopLocal } from "./stop-local.js";
import type { HearthTarget } from "./target.js";

export interface PrepareOptions {
  /** The caller's own. A hearth that is older is offered a restart. */
  version: string;
  note(text: string): void;
  /** Absent where nobody can answer. */
  confirm?(question: string): Promise<boolean>;
}

export async function prepareHearth(
  target: HearthTarget,
  options: PrepareOptions & { build?: string },
): Promise<void> {
  if (target.local) await ensureCurrent(target, options);
  await resendSpoken(target);
}

/** Starts this home's hearth if none runs, and speaks up if the one that runs is out of date. */
async function ensureCurrent(
  target: HearthTarget,
  { version, build, note, confirm }: PrepareOptions & { build?: string },
): Promise<void> {
  const { home, settings } = target;
  if (await target.launch(note)) {
    return note("Started a hearth in the background. It runs until you stop it with `mnemo hearth stop`.");
  }

  const running = { ...(await target.status(note)), build: runningHearth(home)?.build };
  const here = { version, build, env: home.env, provider: settings.provider, store: settings.store };
  const objection = whyRefuse(running, here);
  const reason = objection ?? whyRestart(running, here);
  if (reason === undefined) return;
  const hint = "To restart it, run `mnemo hearth stop` and then this command again.";
  if (!confirm && objection)
    throw new MnemoError(`${objection} Nothing was sent.`, { code: "hearth_differs", hint });
  if (!confirm) return note(`${reason} ${hint}`);

  const cost = running.state === "thinking" ? " That would cut off the reply in progress." : "";
  if (await confirm(`${reason}\nRestart it now?${cost}`)) {
    await stopLocal(home);
    await target.launch(note);
  }
}
