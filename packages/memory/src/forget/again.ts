import type { Home, Store } from "@mnemo/home";
import { readTombstones } from "../log/tombstones.js";
import { eraseSteps } from "./erasers.js";
import { erasureOf } from "./erasure.js";
import { makePlan } from "./plan.js";
import { select } from "./select.js";
import { turnReader } from "./turns.js";

export async function forgetAgain(home: Home, stores: readonly Store[]): Promise<number> {
  const tombstones = readTombstones(home);
  const forgotten = new Set<string>();
  await turnReader(home, [])(({ turn }) => tombstones.has(turn) && forgotten.add(turn.id));
  const request = { ids: [...forgotten] };
  if (request.ids.length === 0) return 0;
  const selection = await select(home, request, []);
  // The user has decided on the replies already: those that went are among the forgotten.
  const selected = selection.selected.filter(
    ({ turn, source }) => forgotten.has(turn.id) || source === "observations" || source === "notes",
  );
  const { ids, traces } = await makePlan(home, stores, request, { ...selection, selected });
  const erasure = erasureOf(home, ids, traces);
  // A merged store has what the earlier forgetting noted there.
  const restored = stores.filter(({ restore }) => restore !== "merge");
  for (const step of eraseSteps(home, restored)) await step.erase?.(erasure);
  return erasure.ids.size;
}
