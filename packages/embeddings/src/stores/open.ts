import { type Home, MnemoError, type Settings } from "@mnemo/home";
import type { Collection, EmbeddingModel, StoreOptions, VectorStore } from "./contract.js";
import { registryPath, vectorsPath } from "./files.js";
import { readRegistry } from "./qdrant/registry.js";

/**
 * Opens the store that the settings choose, making it if need be.
 *
 * @example
 * const store = await openVectorStore(home, settings, "conversation", embedder.model);
 * const matches = await store.nearest(await embedder.query("dog"), 5);
 */
export async function openVectorStore(
  home: Home,
  settings: Settings,
  collection: Collection,
  model: EmbeddingModel,
  options: StoreOptions = {},
): Promise<VectorStore> {
  const { url } = settings.qdrant;
  if (url === undefined)
    return (await import("./embedded/store.js")).openEmbedded(vectorsPath(home, collection), model, options);
  const { openQdrant } = await import("./qdrant/open.js");
  return openQdrant({ home, settings, collection, url }, model, options);
}

/**
 * For forgetting: every store that holds points of this collection, whatever its model, chosen by the settings or
 * not. It needs no embedder and makes no store. The caller closes each. Throws, last, for one that is out of reach.
 */
export async function* existingVectorStores(
  home: Home,
  settings: Settings,
  collection: Collection,
): AsyncIterable<VectorStore> {
  const { findEmbedded } = await import("./embedded/store.js");
  const embedded = await findEmbedded(vectorsPath(home, collection));
  if (embedded) yield embedded;

  const { url } = settings.qdrant;
  let reached: string | undefined;
  if (url !== undefined) {
    const { findInQdrant } = await import("./qdrant/open.js");
    reached = yield* findInQdrant({ home, settings, collection, url });
  }
  // A server that the settings no longer name is not contacted, as the API key is for another server.
  const left = readRegistry(home)?.collections.find(
    (made) => made.holds === collection && made.url !== reached,
  );
  if (!left) return;
  throw new MnemoError(
    `The collection ${left.name} in Qdrant at ${left.url} is no longer in use, but holds vectors.`,
    {
      code: "qdrant_left_behind",
      hint: `Delete that collection, then its entry in ${registryPath(home)}.`,
    },
  );
}
