import { claimHearth, type Home, LiveSettings } from "@mnemo/home";
import { Recall } from "@mnemo/memory";
import { Journal } from "../../core/conversation/journal.js";
import { ContextState } from "../../core/shared/context-state.js";
import { type ForgetCommand, type ForgetReport, forget } from "./forget.js";

/** Does what the hearth's `forget` command does, while none runs. It holds the home's claim meanwhile. */
export async function forgetWithoutHearth(home: Home, command: ForgetCommand): Promise<ForgetReport> {
  const settings = new LiveSettings(home);
  const claim = claimHearth(home);
  const recall = new Recall(home);
  try {
    const journal = new Journal(home.path("journal.jsonl"));
    return await forget(
      {
        home,
        settings,
        recall,
        contextState: new ContextState(home),
        now: () => new Date(),
        waiting: () => journal.read(),
        dropWaiting: (goes) => journal.replace(journal.read().filter((turn) => !goes(turn))),
        alone: (work) => work(),
        changed() {},
        signal: new AbortController().signal,
      },
      command,
    );
  } finally {
    await recall.close().finally(claim.release);
  }
}
