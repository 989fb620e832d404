import type { Home, Store } from "@mnemo/home";
import { ConversationLog } from "../log/log.js";
import { readTombstones } from "../log/tombstones.js";
import { sourcesOf } from "../sources.js";
import { eraseSteps } from "./erasers.js";
import { erasureOf } from "./erasure.js";
import { makePlan } from "./plan.js";
import { select } from "./select.js";

const PAGE = { turns: 1000, bytes: 4 * 1024 * 1024 };

export async function forgetAgain(home: Home, stores: readonly Store[]): Promise<number> {
  const request = { ids: [...forgottenIn(home)] };
  if (request.ids.length === 0) return 0;
  const selection = await select(home, request, []);
  // The user has decided on the replies already: those that went are among the forgotten.
  const forgotten = new Set(request.ids);
  const doomed = selection.doomed.filter(
    ({ turn, source }) => forgotten.has(turn.id) || source === "observations" || source === "notes",
  );
  const { ids, traces } = await makePlan(home, stores, request, { ...selection, doomed });
  const erasure = erasureOf(home, ids, traces);
  // A merged store has what the earlier forgetting noted there.
  const restored = stores.filter(({ restore }) => restore !== "merge");
  for (const step of eraseSteps(home, restored)) await step.erase?.(erasure);
  return erasure.ids.size;
}

function* forgottenIn(home: Home): Generator<string> {
  const tombstones = readTombstones(home);
  for (const { path } of sourcesOf(home)) {
    const log = new ConversationLog(path);
    for (let page = log.after("", PAGE); page?.length; page = log.after(page.at(-1)?.cursor ?? "", PAGE))
      for (const { turn } of page) if (tombstones.has(turn)) yield turn.id;
  }
}
