import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Home, listFolder } from "@mnemo/home/internal";

const EXTENSION = /\.ya?ml$/i;

/** The recipes in the home's `recipes` folder: each one's path by its name. */
export const savedRecipes = (home: Home): Map<string, string> =>
  new Map(
    listFolder(home.path("recipes"))
      .filter((file) => EXTENSION.test(file) && !file.startsWith("."))
      .map((file) => [file.replace(EXTENSION, ""), home.path("recipes", file)]),
  );

/** The file that the user means. A name without an extension means a saved recipe, if there is one. */
export function locateRecipe(home: Home, typed: string, cwd: string): string {
  const saved = savedRecipes(home);
  const path = resolve(cwd, typed);
  const isHere = (): boolean => statSync(path, { throwIfNoEntry: false }) !== undefined;
  const byFile = saved.get(typed.replace(EXTENSION, ""));
  return saved.get(typed) ?? (byFile && !isHere() ? byFile : path);
}
