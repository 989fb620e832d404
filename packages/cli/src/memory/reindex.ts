import { type Home, openHome } from "@mnemo/home";
import { type MeaningProgress, Recall } from "@mnemo/memory";
import { tell, warn } from "@mnemo/terminal/output";
import { ProgressBar } from "./progress.js";

const STAGES = { download: "Downloading the embedder's model", embed: "Embedding" };
/** Work that is over sooner than this goes by unannounced. */
const QUIET_MS = 1000;
const LINE_EVERY_MS = 10_000;

/** A `Recall` that shows its warnings and progress: as a bar on a terminal, elsewhere as a line now and then. */
export function openRecall(home: Home): { recall: Recall; clearProgress(): void } {
  let bar: ProgressBar | undefined;
  let nextLineAt = performance.now() + QUIET_MS;
  const clearProgress = (): void => bar?.clear();
  const onWarning = (message: string): void => {
    clearProgress();
    warn(message);
  };
  const onProgress = ({ stage, done, total }: MeaningProgress): void => {
    if (bar?.label !== STAGES[stage]) bar = new ProgressBar(STAGES[stage]);
    if (done >= total) clearProgress();
    else if (process.stderr.isTTY) bar.show(done, total);
    else if (performance.now() >= nextLineAt) {
      nextLineAt = performance.now() + LINE_EVERY_MS;
      tell(`${bar.label}: ${Math.floor((100 * done) / total)}%`);
    }
  };
  return { recall: new Recall(home, { onWarning, onProgress }), clearProgress };
}

export async function reindex(): Promise<void> {
  const { recall, clearProgress } = openRecall(openHome());
  try {
    await recall.reindex();
  } finally {
    clearProgress();
    await recall.close();
  }
  tell("The index is up to date.");
}
