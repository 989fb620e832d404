import type { Home } from "@mnemo/home";
import { ConversationLog } from "../log/log.js";
import { sourcesOf } from "../sources.js";
import { type Erasure, erasureOf } from "./eraser.js";
import { fileErasers } from "./erasers.js";
import { makePlan } from "./plan.js";
import { select } from "./select.js";
import { readTombstones } from "./tombstones.js";

const PAGE = { turns: 1000, bytes: 4 * 1024 * 1024 };

/**
 * Takes forgotten turns out of the files of a home that has them again, as a restored one may. Resolves to what went,
 * if anything did, for the caller to erase from its own stores.
 */
export async function forgetAgain(home: Home): Promise<Erasure | undefined> {
  const request = { ids: [...forgottenIn(home)] };
  if (request.ids.length === 0) return undefined;
  const selection = await select(home, request, []);
  // The user has decided on the replies already: those that went are among the forgotten.
  const forgotten = new Set(request.ids);
  const doomed = selection.doomed.filter(
    ({ turn, source }) => forgotten.has(turn.id) || source === "observations" || source === "notes",
  );
  const { ids, traces } = await makePlan(home, request, { ...selection, doomed });
  const erasure = erasureOf(home, ids, traces);
  for (const eraser of fileErasers) await eraser.erase(erasure);
  return erasure;
}

function* forgottenIn(home: Home): Generator<string> {
  const tombstones = readTombstones(home);
  for (const { path } of sourcesOf(home)) {
    const log = new ConversationLog(path);
    for (let page = log.after("", PAGE); page?.length; page = log.after(page.at(-1)?.cursor ?? "", PAGE))
      for (const { turn } of page) if (tombstones.has(turn)) yield turn.id;
  }
}
