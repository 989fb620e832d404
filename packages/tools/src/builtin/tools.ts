import type { Tool } from "../tool.js";
import { askUser } from "./ask-user.js";
import { editFile, writeFile } from "./files/change.js";
import { Bounds } from "./files/confine.js";
import { listFiles, readFile } from "./files/read.js";
import { glob, grep } from "./files/search.js";
import type { BuiltinOptions } from "./options.js";
import { rechecked } from "./recheck.js";
import { shell } from "./shell.js";
import { taskList } from "./task-list.js";
import { webFetch } from "./web/fetch.js";

/** mnemo's own tools. The file tools and the shell are left out while there is no workspace. */
export function builtinTools(options: BuiltinOptions): Tool[] {
  const { home, tasks, fileReads = new Map() } = options;
  const always = [webFetch(options), askUser(), ...(tasks ? [taskList(tasks)] : [])];
  const workspaces = options.workspaces();
  if (workspaces.length === 0) return always;
  const bounds = (): Bounds => new Bounds(home, options.workspaces());
  const files = [
    listFiles(bounds, workspaces),
    readFile(bounds, options, fileReads),
    glob(bounds),
    grep(bounds, options),
    writeFile(bounds, options, fileReads),
    editFile(bounds, options, fileReads),
  ];
  return [...files.map(rechecked), shell(bounds, options), ...always];
}
