import type { Home, Settings } from "@mnemo/home";
import type { Task } from "./task-list.js";

/** What one model has been shown of each file, by real path: which version, and how many lines from the top. */
export type FileReads = Map<string, { version: string; lines: number; batch?: string }>;

/** What the built-in tools work with. */
export interface BuiltinOptions {
  home: Home;
  settings(): Settings;
  /** Where `task_list` keeps its list. Without it, that tool is not offered. */
  tasks?: Task[];
  /** What the model has read, and so may replace. Give the same map each time that one conversation's tools are made. */
  fileReads?: FileReads;
  /** Real paths. A relative path starts at the first. */
  workspaces(): readonly string[];
  /** @internal A host's addresses, in place of the system's resolver. */
  resolve?(host: string): Promise<string[]>;
}
