import type { Home, Settings } from "@mnemo/home";
import type { Task } from "./task-list.js";

export interface BuiltinOptions {
  home: Home;
  settings(): Settings;
  /** Where `task_list` keeps its list. Without it, that tool is not offered. */
  tasks?: Task[];
  /** Real paths. A relative path starts at the first. */
  workspaces(): readonly string[];
  /** @internal A host's addresses, in place of the system's resolver. */
  resolve?(host: string): Promise<string[]>;
}
