import type { Store } from "@mnemo/home";
import { indexCheck, logCheck, notesCheck, qdrantCheck } from "./checks.js";
import { planStore } from "./forget/plan.js";
import { tombstoneStore } from "./log/tombstones.js";
import { sourceStores } from "./sources.js";

/** The turns of every source, with their files, tool calls and indexes. Forgetting always erases these. */
export const logStores: readonly Store[] = [
  { ...sourceStores.conversation, check: logCheck },
  sourceStores.imported,
  { name: "attachments/", forget: { file: "attached file", link: "attachment" } },
  sourceStores.notes,
  sourceStores.observations,
  {
    name: "tool_turns.jsonl",
    movedTo: (home) => home.toolTurns,
    forget: { line: "tool call", link: "call" },
  },
  { name: "tool_results/", forget: { file: "tool result", link: "result" } },
  {
    name: "index/",
    forget: { eraseCopies: ({ purgeIndexes }) => purgeIndexes() },
    backup: "skip",
    restore: "remove",
    check: indexCheck,
  },
  { name: "qdrant.json", forget: "skip", check: qdrantCheck },
  { name: "notes.json", forget: "skip", check: notesCheck },
  tombstoneStore,
  planStore,
];
