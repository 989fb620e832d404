import { existsSync, rmSync } from "node:fs";
import {
  type Home,
  listFolder,
  MnemoError,
  readJsonLines,
  withLock,
  writeAtomic,
} from "@mnemo/home/internal";
import * as z from "zod";

/** Longer than the sending of one document can take. */
const TIMEOUT_MS = 15 * 60_000;

const recordSchema = z.object({
  name: z.string().regex(/^[\w-]+\.md$/),
  /** The API root that it went to. */
  url: z.string(),
  collection: z.string(),
  file: z.string().optional(),
  /** A `void` document was never finished, or holds a forgotten turn. Whatever xAI has of it is to be deleted. */
  state: z.enum(["void", "processing", "ready"]),
  turns: z.array(z.string()),
});

/** What is known of one uploaded document. It is written before any byte is sent, and holds no text. */
export type DocumentRecord = z.infer<typeof recordSchema>;

/** The records in the `uploads/` folder, one for each document. */
export function* readRecords(home: Home): Generator<DocumentRecord> {
  for (const name of listFolder(home.path("uploads"))) {
    if (!name.endsWith(".json")) continue;
    const path = home.path("uploads", name);
    const [record] = readJsonLines(path, recordSchema);
    if (record) yield record;
    else if (existsSync(path)) {
      throw new MnemoError(`${path} is damaged, so it is not known what that document holds.`, {
        code: "bad_upload_record",
        hint: "Delete the document of that name at https://console.x.ai, and then this file.",
      });
    }
  }
}

const pathOf = (home: Home, { name }: DocumentRecord): string =>
  home.path("uploads", name.replace(/md$/, "json"));

export const saveRecord = (home: Home, record: DocumentRecord): void =>
  writeAtomic(pathOf(home, record), `${JSON.stringify(record)}\n`);

export const dropRecord = (home: Home, record: DocumentRecord): void =>
  rmSync(pathOf(home, record), { force: true });

/** Runs `work` under the lock that keeps a document from being sent while its turns are being forgotten. */
export const withUploadsLock = <T>(home: Home, work: () => Promise<T>): Promise<T> =>
  withLock(home.path("uploads.lock"), work, TIMEOUT_MS);
