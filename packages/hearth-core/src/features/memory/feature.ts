import { collectionOf } from "@mnemo/ingest/internal";
import { embedderChecks, sessionStore, toolCacheStores } from "@mnemo/memory/internal";
import { defineFeature } from "../../core/feature/feature.js";
import { findTurns, search } from "./commands.js";
import { Indexing } from "./indexing.js";
import { SessionRecall } from "./session-recall.js";
import { memoryTools, openMemory } from "./tools.js";

/** Recall, the tools that search and annotate memory, and the indexes behind them. */
export const memory = defineFeature({
  stores: [sessionStore, ...toolCacheStores],
  checks: embedderChecks,
  uses: ["conversation", "home", "now", "settings", "warnings"],
  start(core) {
    const { home, now, settings, warnings } = core;
    const memory = openMemory(home, settings, now, (message) => warnings.raise(message));
    const sessionRecall = new SessionRecall(memory);
    const indexing = new Indexing({ ...core, ...memory });
    return {
      provides: { recall: memory.recall, observations: memory.observations },
      commands: {
        search: (command, from) => search(memory, from, command),
        turns: (command) => findTurns(memory, command),
      },
      tools: ({ turnId, save, reporter }) =>
        memoryTools(memory, { kind: "agent", turnId, save, onRecalled: (ids) => reporter?.recalled(ids) }),
      context: async (reply) => ({
        notes: await sessionRecall.notesFor(reply),
        request: { collection: collectionOf(home, settings.current) },
      }),
      recover: () => indexing.begin(),
      onLogged: (turn) => indexing.add(turn),
      onReload: () => sessionRecall.reset(),
      close: () => indexing.close(),
    };
  },
});
