// The short-lived worker that imports its standard input. If its parent dies, it imports what has arrived and then ends.
import { loadSettings, lowerPriority, serveParent } from "@mnemo/home/internal";
import { type ImportOptions, importHistory } from "./import.js";

lowerPriority();

serveParent<{ onProgress(progress: { read: number; total?: number }): void }>((home, parent) => ({
  importStdin: (options: Omit<ImportOptions, "from">) =>
    importHistory(home, loadSettings(home), {
      ...options,
      from: process.stdin,
      onProgress: (read, total) => parent.onProgress.asEvent({ read, total }),
    }).finally(() => process.stdin.destroy()),
}));
