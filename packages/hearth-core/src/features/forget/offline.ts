import { claimHearth, LiveSettings } from "@mnemo/home";
import { Recall } from "@mnemo/memory";
import { Journal } from "../../core/conversation/journal.js";
import type { Uses } from "../../core/feature/core.js";
import { type ForgetCommand, type ForgetReport, forget } from "./forget.js";

/** Does what the hearth's `forget` command does, while none runs. It holds the home's claim meanwhile. */
export async function forgetWithoutHearth(
  { home, stores }: Uses<"home" | "stores">,
  command: ForgetCommand,
): Promise<ForgetReport> {
  const settings = new LiveSettings(home);
  const claim = claimHearth(home);
  const recall = new Recall(home);
  try {
    const waiting = () => new Journal(home).read();
    return await forget({ home, settings, recall, stores, waiting }, command);
  } finally {
    await recall.close().finally(claim.release);
  }
}
