import type { CommandResults } from "@mnemo/ipc-protocol";
import { readDates } from "@mnemo/memory";
import type { Frontend } from "../../core/frontends/frontends.js";
import { type CommandNamed, toWireTurn } from "../../core/shared/wire.js";
import type { Memory } from "./caller.js";

const SEARCH_TIMEOUT_MS = 15_000;

export async function search(
  hearth: Memory,
  frontend: Frontend,
  { query, limit = 10, since, until, person, mode }: CommandNamed<"search">,
): Promise<CommandResults["search"]> {
  const now = hearth.now();
  const filters = { ...readDates({ since, until }, now), person, mode };
  const options = { limit, ...filters, asker: frontend.person, now, timeoutMs: SEARCH_TIMEOUT_MS };
  const { hits, degraded } = await hearth.recall.search(query, options);
  const { redactor } = hearth.settings;
  return {
    hits: hits.map((hit) => ({
      ...toWireTurn(hit, redactor),
      score: hit.score,
      source: hit.source,
      file: hit.file,
    })),
    degraded: degraded && redactor.redact(degraded),
  };
}

export async function findTurns(
  { recall, settings }: Memory,
  { ids, around }: CommandNamed<"turns">,
): Promise<CommandResults["turns"]> {
  const found = await recall.turns(ids, around);
  return {
    turns: found.map((turn) => ({
      ...toWireTurn(turn, settings.redactor),
      source: turn.source,
      file: turn.file,
    })),
  };
}
