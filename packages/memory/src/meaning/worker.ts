// The worker that holds all that is heavy in search by meaning: the embedders and the vector stores.
import { type Collection, EmbedderPool } from "@mnemo/embeddings/internal";
import { LiveSettings, serveParent } from "@mnemo/home/internal";
import { purgeCollection } from "./prune.js";
import { type MeaningListeners, VectorIndex, type VectorQuery, type VectorResult } from "./vector-index.js";

/** How long the stores and the embedders get to close once the parent has gone. */
const CLOSE_MS = 1000;

export interface MeaningWorker {
  nearest(collection: Collection, search: VectorQuery): Promise<VectorResult>;
  fill(collection: Collection, userWaits: boolean): Promise<void>;
  purge(collection: Collection): Promise<void>;
}

serveParent<MeaningListeners>((home, parent, signal): MeaningWorker => {
  const settings = new LiveSettings(home);
  const listeners = { onWarning: parent.onWarning.asEvent, onProgress: parent.onProgress.asEvent };
  const embedders = new EmbedderPool(home, settings, { ...listeners, signal });
  const context = { ...listeners, home, settings, signal, embedders };
  const indexes: Record<Collection, VectorIndex> = {
    conversation: new VectorIndex("conversation", context),
    "tool-cache": new VectorIndex("tool-cache", context),
  };
  signal.addEventListener("abort", async () => {
    setTimeout(() => process.exit(), CLOSE_MS).unref();
    for (const index of Object.values(indexes)) await index.close();
    await embedders.close();
  });
  return {
    nearest: (collection, search) => indexes[collection].nearest(search),
    fill: (collection, userWaits) => indexes[collection].fill(userWaits),
    purge: (collection) => purgeCollection(home, settings.current, collection),
  };
});
