import type { Home } from "@mnemo/home";
import { eraseUploads, uploadsHolding } from "@mnemo/ingest";
import type { Holder } from "@mnemo/memory";
import type { ForgetContext } from "./context.js";
import { countResponses, deleteMarkedResponses, markResponses } from "./responses.js";

const runsOf = async (home: Home) => new (await import("@mnemo/recipes")).Runs(home);

const findRuns = async (home: Home, holds: (line: string) => boolean) =>
  (await runsOf(home))
    .holding(holds)
    .map(({ id, name = "A damaged run" }) => ({ id, kind: "recipe run", text: `${name} (${id})` }));

/** The stores that memory does not know of. A new one joins here, or in memory's `fileErasers` if it is a plain file. */
export function erasersOf(context: ForgetContext): Pick<Holder, "erasers" | "followers"> {
  const { home, contextState } = context;
  return {
    erasers: [
      {
        files: ["bookmarks.json"],
        async erase({ ids, lastStaying }) {
          const { contextAfter, summary, chain } = contextState.current;
          if (contextAfter !== undefined && ids.has(contextAfter))
            contextState.update({ contextAfter: await lastStaying(contextAfter) });
          // A summary may give the words' sense in other words.
          if (summary || chain) contextState.update({ summary: undefined, chain: undefined });
        },
      },
      { files: [], erase: async ({ earlierTurns }) => markResponses(home, await earlierTurns()) },
      {
        files: ["recipes/runs/"],
        find: ({ holds }) => findRuns(home, holds),
        async erase({ holds, confirmed }) {
          const going = (await findRuns(home, holds)).filter(({ text }) => confirmed(text));
          (await runsOf(home)).erase((_line, run) => going.some(({ id }) => id === run));
        },
      },
    ],
    followers: [
      {
        files: ["stored_responses.jsonl"],
        async find({ earlierTurns }) {
          const count = countResponses(home, await earlierTurns());
          return count > 0 ? [{ kind: "stored responses", text: `${count} at the provider` }] : [];
        },
        erase: () => deleteMarkedResponses(context),
      },
      {
        files: ["uploads/"],
        find: ({ ids }) => uploadsHolding(home, ids).map((text) => ({ kind: "uploaded document", text })),
        erase: (ids) => eraseUploads(home, context.settings.current, ids),
      },
    ],
  };
}
