import { setImmediate as yieldToLoop } from "node:timers/promises";
import { type Collection, existingVectorStores, type VectorStore } from "@mnemo/embeddings/internal";
import { type Home, makeFolder, type Settings, withLock } from "@mnemo/home/internal";
import { FILES } from "./collections.js";
import { PassageReader } from "./passages.js";

const PAGE = 1000;
const TIMEOUT_MS = 5 * 60_000;

/** Every change to a collection's points is made under this lock, so that no write lands after a purge of its turn. */
export function whileWriting<T>(home: Home, collection: Collection, work: () => Promise<T>): Promise<T> {
  makeFolder(home.path("index"));
  return withLock(home.path("index", `${collection}.writing.lock`), work, TIMEOUT_MS);
}

/** The ids of a file's points whose line is gone, or no longer gives the passage that was embedded. */
export async function outdatedPoints(store: VectorStore, reader: PassageReader): Promise<string[]> {
  const current = new Set<string>();
  for (let cursor: string | undefined = ""; cursor !== undefined; await yieldToLoop()) {
    const page = reader.after(cursor, PAGE);
    if (!page) return outdatedPoints(store, reader);
    const held = await store.digests(page.map(({ point }) => point.id));
    for (const { point } of page) if (held.get(point.id) === point.digest) current.add(point.id);
    cursor = page.at(-1)?.cursor;
  }
  const outdated: string[] = [];
  for await (const ids of store.ids(reader.name)) outdated.push(...ids.filter((id) => !current.has(id)));
  return outdated;
}

/** Removes the outdated points of a collection. It needs no embedder, and covers stores that are no longer in use. */
export function purgeCollection(home: Home, settings: Settings, collection: Collection): Promise<void> {
  return whileWriting(home, collection, async () => {
    for await (const store of existingVectorStores(home, settings, collection)) {
      try {
        const outdated: string[][] = [];
        for (const file of FILES[collection](home))
          outdated.push(await outdatedPoints(store, new PassageReader(file)));
        await store.remove(outdated.flat());
      } finally {
        await store.close();
      }
    }
  });
}
