import { errorCode, type Home, type Settings } from "@mnemo/home";
import type { Collection, EmbeddingModel, StoreOptions, VectorStore } from "../contract.js";
import { collectionName, QdrantCollection } from "./collection.js";
import { readRegistry } from "./registry.js";
import { QdrantServer } from "./server.js";
import { QdrantStore } from "./store.js";

interface QdrantTarget {
  home: Home;
  settings: Settings;
  collection: Collection;
  url: string;
}

export async function openQdrant(
  { home, settings, collection, url }: QdrantTarget,
  model: EmbeddingModel,
  options: StoreOptions,
): Promise<VectorStore> {
  const server = new QdrantServer(url, settings);
  const place = new QdrantCollection(home, server, collection, collectionName(settings, collection));
  return new QdrantStore(place, await place.prepare(model, settings, options));
}

/** This home's stores on the server, under earlier names and then the present one. Returns the server's URL. */
export async function* findInQdrant({
  home,
  settings,
  collection,
  url,
}: QdrantTarget): AsyncGenerator<VectorStore, string> {
  const server = new QdrantServer(url, settings);
  const present = collectionName(settings, collection);
  const earlier = (readRegistry(home)?.collections ?? [])
    .filter((made) => made.holds === collection && made.url === server.url && made.name !== present)
    .map((made) => made.name);
  for (const name of [...earlier, present]) {
    const place = new QdrantCollection(home, server, collection, name);
    const ownership = await place.find().catch((error: unknown) => {
      // Under the present name, another's collection may well hold the same words, so the user must hear of it.
      if (name === present || errorCode(error) !== "foreign_collection") throw error;
    });
    if (ownership) yield new QdrantStore(place, ownership);
  }
  return server.url;
}
