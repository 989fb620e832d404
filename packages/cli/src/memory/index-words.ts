import type { Home } from "@mnemo/home";
import { Recall, type SourceName } from "@mnemo/memory/internal";
import { warn } from "@mnemo/terminal/output";
import { ProgressBar } from "./progress.js";

/** Indexes a source's words now, which spares the next search the wait. */
export async function indexWords(home: Home, source: SourceName): Promise<void> {
  const bar = new ProgressBar("Indexing…");
  const recall = new Recall(home, { onWarning: warn });
  try {
    bar.show(0, undefined);
    await recall.search("", { limit: 1, sources: [source] });
  } finally {
    bar.clear();
    await recall.close();
  }
}
