import type { Observations } from "@mnemo/memory";
import type { Uses } from "../../core/feature/core.js";
import type { Notify } from "../inbox/feature.js";

/** A frontend's note may be of any length. One that mnemo wrote is shorter than this. */
const KEPT_CHARACTERS = 4000;

export type NoteParts = Uses<"now" | "settings"> & { notify: Notify; observations: Observations };

/** Puts a run's note in the inbox for the next turn, and stores it as an observation, since the inbox drops old events. */
export async function keepNote(
  { notify, now, observations, settings }: NoteParts,
  { id, text }: { id: string; text: string },
): Promise<void> {
  const kept = settings.redactor.redact(text).slice(0, KEPT_CHARACTERS);
  await observations.add({ id, kind: "recipe", text: kept }, now());
  await notify({ id, text, source: "recipe" });
}
