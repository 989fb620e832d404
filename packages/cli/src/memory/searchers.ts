import { knownSecrets, Redactor } from "@mnemo/home";
import type { Command } from "@mnemo/ipc-protocol";
import type { Hit, Recall } from "@mnemo/memory";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { openRecall } from "./reindex.js";

export type Found = Pick<Hit, "id" | "role" | "person" | "text" | "ts" | "score"> & {
  source?: string;
  file?: string;
};

interface Searcher {
  search(query: string): Promise<{ hits: Found[]; degraded?: string }>;
  close(): Promise<void> | void;
}

/** Reads this home's index, whether or not its hearth runs. */
export async function searchHere(
  { home, settings }: HearthTarget,
  options: Parameters<Recall["search"]>[1],
): Promise<Searcher> {
  const redactor = new Redactor(knownSecrets(home, settings));
  const { recall, clearProgress } = openRecall(home);
  // Whatever fails here fails the search by meaning too, which says why.
  await recall.embedIfSmall().catch(() => {});
  return {
    async search(query) {
      const { hits, degraded } = await recall.search(query, { ...options, asker: settings.person });
      clearProgress();
      return {
        hits: hits.map((hit) => ({ ...hit, text: redactor.redact(hit.text) })),
        degraded: degraded && redactor.redact(degraded),
      };
    },
    close() {
      clearProgress();
      return recall.close();
    },
  };
}

/** Asks a hearth on another machine. */
export function searchThere(
  target: HearthTarget,
  options: Omit<Extract<Command, { name: "search" }>, "name" | "query">,
): Searcher {
  const client = target.connect({
    channel: "cli",
    person: target.settings.person,
    warnings: false,
    warnIfPlain: true,
  });
  return {
    async search(query) {
      await client.ready();
      const { hits, degraded } = await client.command({ name: "search", query, ...options });
      return { hits: hits.map((hit) => ({ ...hit, text: hit.content })), degraded };
    },
    close: () => client.close(),
  };
}
