import type { Erasure, Store } from "@mnemo/home";

async function findRuns({ home, holds }: Erasure) {
  const runs = new (await import("@mnemo/recipes")).Runs(home);
  const found = runs
    .holding(holds)
    .map(({ id, name = "A damaged run" }) => ({ id, kind: "recipe run", text: `${name} (${id})` }));
  return { runs, found };
}

/** They are declared here, and not in `@mnemo/recipes`, so that a hearth starts without loading that. */
export const recipeStores: readonly Store[] = [
  { name: "recipes/", pattern: /^recipes\/.*\.ya?ml$/i, forget: "report" },
  {
    name: "recipes/runs/",
    forget: {
      find: async (erasure) => (await findRuns(erasure)).found,
      async erase(erasure) {
        const { runs, found } = await findRuns(erasure);
        runs.erase((_line, run) => found.some(({ id, text }) => id === run && erasure.confirmed(text)));
      },
    },
  },
];
