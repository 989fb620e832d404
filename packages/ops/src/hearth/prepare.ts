import { MnemoError, runningHearth } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import type { HearthLocation } from "@mnemo/ipc-protocol/node";
import { whyRefuse, whyRestart } from "./staleness.js";
import { stopLocal } from "./stop-local.js";

export interface PrepareOptions {
  /** The caller's own. A hearth that is older is offered a restart. */
  version: string;
  note(text: string): void;
  /** Absent where nobody can answer. */
  confirm?(question: string): Promise<boolean>;
}

interface LocalHearth extends HearthLocation {
  launch(warn: (message: string) => void): Promise<boolean>;
  status(warn: (message: string) => void): Promise<CommandResults["status"]>;
}

/** Starts this home's hearth if none runs, and offers a restart if the one that runs is out of date. */
export async function ensureCurrent(
  target: LocalHearth,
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
