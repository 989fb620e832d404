import type { Home } from "@mnemo/home";
import { Recall } from "../recall/recall.js";
import { unlistFolder } from "./folders.js";
import { refreshNotes } from "./snapshot.js";

/** Takes a folder, which need not exist any more, out of search and out of the indexes. Gives its real path. */
export async function detachFolder(
  home: Home,
  path: string,
  onWarning?: (message: string) => void,
): Promise<string> {
  const folder = await unlistFolder(home, path);
  await refreshNotes(home, onWarning);
  const recall = new Recall(home, { onWarning });
  await recall.purge().finally(() => recall.close());
  return folder;
}
