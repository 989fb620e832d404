import type { CommandResults } from "@mnemo/ipc-protocol";
import { readDates } from "@mnemo/memory";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import { type CommandNamed, toProblem, toWireTurn, withoutSecrets } from "../wire.js";

const SEARCH_PATIENCE_MS = 15_000;

export async function search(
  hearth: ServerContext,
  frontend: Frontend,
  { query, limit = 10, since, until, person, mode }: CommandNamed<"search">,
): Promise<CommandResults["search"]> {
  const now = hearth.now();
  const filters = { ...readDates({ since, until }, now), person, mode };
  const options = { limit, ...filters, asker: frontend.person, now, patienceMs: SEARCH_PATIENCE_MS };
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
  { recall, settings }: ServerContext,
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

export function showAnchor({ anchor, settings }: ServerContext): CommandResults["anchor"] {
  const { name, prompt, edit, problem } = anchor.current();
  const shown = {
    name,
    prompt,
    edit,
    proposals: anchor.openProposals(),
    problem: problem && toProblem(problem),
  };
  return withoutSecrets(shown, settings.redactor);
}

export async function decideAnchor(
  hearth: ServerContext,
  { proposal, approve }: CommandNamed<"anchor_decide">,
): Promise<CommandResults["anchor_decide"]> {
  await (approve ? hearth.anchor.approve(proposal) : hearth.anchor.reject(proposal));
  return showAnchor(hearth);
}
