import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { type Collection, chooseEmbedder } from "@mnemo/embeddings/internal";
import { fileStamp, type Home, type Settings, writeAtomic } from "@mnemo/home/internal";
import { FILES } from "./collections.js";

// A stamp is a hash of a collection's settings and files, saved when all is embedded. While it matches, no worker is needed.

const stampFile = (home: Home, collection: Collection): string =>
  home.path("index", `${collection}.embedded`);

/** Changes with any setting that decides a collection's vectors, or where they are kept. */
export const configurationOf = (settings: Settings, collection: Collection): string =>
  JSON.stringify([chooseEmbedder(settings, collection), settings.qdrant]);

export const isEmpty = (home: Home, collection: Collection): boolean =>
  FILES[collection](home).every(({ path }) => !statSync(path, { throwIfNoEntry: false })?.size);

export function stampOf(home: Home, settings: Settings, collection: Collection): string {
  const files = FILES[collection](home).map(({ path }) => fileStamp(path));
  return createHash("sha256")
    .update(JSON.stringify([configurationOf(settings, collection), files]))
    .digest("hex");
}

export function saveStamp(home: Home, collection: Collection, stamp: string): void {
  writeAtomic(stampFile(home, collection), stamp);
}

export function isStamped(home: Home, settings: Settings, collection: Collection): boolean {
  try {
    return readFileSync(stampFile(home, collection), "utf8") === stampOf(home, settings, collection);
  } catch {
    return false;
  }
}
