import type { Home } from "@mnemo/home";
import { unlistFolder } from "../notes/folders.js";
import { refreshNotes } from "../notes/snapshot.js";
import { Recall } from "./recall.js";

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
