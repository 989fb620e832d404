import type { Holder } from "@mnemo/memory";
import type { Holdings } from "./holdings.js";
import { deleteMarkedResponses, markResponses } from "./responses.js";

/** The stores that memory does not know of. A new one joins here, or in memory's `fileErasers` if it is a plain file. */
export function erasersOf(holdings: Holdings): Pick<Holder, "erasers" | "followers"> {
  const { home, bookmarks } = holdings;
  return {
    erasers: [
      {
        files: ["bookmarks.json"],
        async erase({ ids, lastStaying }) {
          const { contextAfter, summary, chain } = bookmarks.marks;
          if (contextAfter !== undefined && ids.has(contextAfter))
            bookmarks.update({ contextAfter: await lastStaying(contextAfter) });
          // A summary may give the words' sense in other words.
          if (summary || chain) bookmarks.update({ summary: undefined, chain: undefined });
        },
      },
      { files: [], erase: ({ since }) => markResponses(home, since) },
      {
        files: ["recipes/runs/"],
        async erase({ holds }) {
          const { Runs } = await import("@mnemo/recipes");
          new Runs(home).erase(holds);
        },
      },
    ],
    followers: [{ files: ["stored_responses.jsonl"], erase: () => deleteMarkedResponses(holdings) }],
  };
}
