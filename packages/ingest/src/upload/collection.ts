import { type Home, readJsonLines, type Settings, writeAtomic } from "@mnemo/home";
import * as z from "zod";

const FILE = "collection.json";

/** The collection that `upload` made. */
const ownCollection = (home: Home): string | undefined =>
  readJsonLines(home.path(FILE), z.object({ id: z.string().min(1) }))[0]?.id;

export function saveOwnCollection(home: Home, id: string): void {
  writeAtomic(home.path(FILE), `${JSON.stringify({ id })}\n`);
}

/** The xAI Collection that history is uploaded to, and that the model may search. */
export const collectionOf = (home: Home, settings: Settings): string | undefined =>
  settings.collection ?? ownCollection(home);
