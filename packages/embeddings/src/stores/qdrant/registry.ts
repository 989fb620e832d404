import { randomUUID } from "node:crypto";
import { type Home, parseJson, readText, withLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import { registryPath } from "../files.js";

const entry = z.object({ holds: z.string(), url: z.string(), name: z.string(), birth: z.string() });
const registrySchema = z.object({ owner: z.string().min(1), collections: z.array(entry).default([]) });

/** The id that marks this home's collections, and a list of them, so that forgetting can name one that is no longer in use. */
export type QdrantRegistry = z.infer<typeof registrySchema>;
export type RegisteredCollection = z.infer<typeof entry>;

export function readRegistry(home: Home): QdrantRegistry | undefined {
  const path = registryPath(home);
  const text = readText(path);
  return text?.trim() ? parseJson(text, registrySchema, path) : undefined;
}

function updateRegistry(
  home: Home,
  change: (entries: RegisteredCollection[]) => RegisteredCollection[],
): Promise<QdrantRegistry> {
  return withLock(`${registryPath(home)}.lock`, () => {
    const { owner, collections } = readRegistry(home) ?? { owner: randomUUID(), collections: [] };
    const next = { owner, collections: change(collections) };
    writeAtomic(registryPath(home), `${JSON.stringify(next, null, 2)}\n`);
    return next;
  });
}

export const ensureRegistry = async (home: Home): Promise<QdrantRegistry> =>
  readRegistry(home) ?? updateRegistry(home, (entries) => entries);

/** Replaces what was at that address, and the same collection under an earlier address. */
export async function recordCollection(home: Home, made: RegisteredCollection): Promise<void> {
  const samePlace = (other: RegisteredCollection): boolean =>
    other.url === made.url && other.name === made.name;
  if (readRegistry(home)?.collections.some((other) => samePlace(other) && other.birth === made.birth)) return;
  await updateRegistry(home, (entries) => [
    ...entries.filter((other) => !samePlace(other) && other.birth !== made.birth),
    made,
  ]);
}
