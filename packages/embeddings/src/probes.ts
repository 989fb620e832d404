import type { Home, LiveSettings, Settings } from "@mnemo/home";
import { chooseEmbedder } from "./embedders/choice.js";
import { EmbedderPool } from "./embedders/pool.js";
import type { Collection, EmbeddingModel } from "./stores/contract.js";

/** Tries a collection's embedder on one word, and gives its model. It downloads nothing. */
export async function probeEmbedder(
  home: Home,
  settings: LiveSettings,
  collection: Collection,
  signal: AbortSignal,
): Promise<EmbeddingModel | "none" | "not downloaded"> {
  const choice = chooseEmbedder(settings.current, collection);
  if (!choice) return "none";
  if (choice.provider === "local" && !choice.folder) {
    const { isDownloaded } = await import("./embedders/local.js");
    if (!isDownloaded(settings.current.variables)) return "not downloaded";
  }
  const embedder = await new EmbedderPool(home, settings, { signal, onProgress() {} }).get(choice);
  await embedder.close();
  return embedder.model;
}

/** Whether the conversation's collection is there yet. It rejects if another home or program owns it. */
export async function probeQdrant(home: Home, settings: Settings, url: string): Promise<boolean> {
  const { QdrantServer } = await import("./stores/qdrant/server.js");
  const { collectionName, QdrantCollection } = await import("./stores/qdrant/collection.js");
  const name = collectionName(settings, "conversation");
  return new QdrantCollection(home, new QdrantServer(url, settings), "conversation", name).exists();
}
