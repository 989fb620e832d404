import { relative, sep } from "node:path";
import { type Home, isWithin, MnemoError, type Store, storeOf } from "@mnemo/home/internal";
import { attachedFolders } from "../notes/folders.js";
import { leftoversOf, pathsOf } from "./leftovers.js";
import { fileHolds, filesIn } from "./scan.js";
import type { Selection } from "./select.js";

export interface RemainingCopies {
  /** Files that hold the words, or that could not be read. */
  copies: string[];
  /** The user's own files that hold them, which are never changed. */
  own: string[];
}

const isUsersOwn = ({ forget }: Store): boolean => forget === "report" || forget === "report_details";

/** Looks for the phrases in every file of the home, declared or not, and in the stores that were moved out of it. */
export async function findRemainingCopies(
  home: Home,
  stores: readonly Store[],
  { phrases, details, notes }: Pick<Selection, "phrases" | "details" | "notes">,
): Promise<RemainingCopies & { problems: MnemoError[] }> {
  const found = { copies: [] as string[], own: [...notes], problems: [] as MnemoError[] };
  /** A file that cannot be searched counts as a copy. If the user can mend the cause, they are told it. */
  const unreadable = (error: unknown): true => {
    if (error instanceof MnemoError && error.code === "forget_again") found.problems.push(error);
    return true;
  };
  if (phrases.length + details.length === 0) return found;
  const folders = attachedFolders(home).filter((folder) => !isWithin(folder, home.dir));
  const declared = new Map(stores.flatMap((store) => pathsOf(store, home).map((path) => [path, store])));
  for (const path of new Set([...filesIn(home.dir), ...declared.keys(), ...leftoversOf(home, stores)])) {
    const name = relative(home.dir, path).replaceAll(sep, "/");
    const store =
      declared.get(path) ??
      storeOf(stores, name) ??
      // A copy such as `config.toml.bak` is the user's too.
      stores.find((each) => isUsersOwn(each) && !each.pattern && name.startsWith(each.name));
    if (store?.forget === "skip" || notes.includes(path)) continue;
    const wanted = store?.forget === "report_details" ? [...phrases, ...details] : phrases;
    const asRecords = stores.some((each) => "schema" in each && name.startsWith(each.name));
    if (!(await fileHolds(path, wanted, asRecords).catch(unreadable))) continue;
    const own = (store && isUsersOwn(store)) || folders.some((folder) => isWithin(folder, path));
    found[own ? "own" : "copies"].push(path);
  }
  return found;
}
