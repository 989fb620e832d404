import { existsSync, readdirSync, rmSync } from "node:fs";
import { type Home, MnemoError, readJsonLines, withLock, writeAtomic } from "@mnemo/home";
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

/** The `uploads/` folder: one record for each document. */
export class UploadRecords {
  readonly #home: Home;

  constructor(home: Home) {
    this.#home = home;
  }

  *records(): Generator<DocumentRecord> {
    const folder = this.#home.path("uploads");
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      if (!name.endsWith(".json")) continue;
      const path = this.#home.path("uploads", name);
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

  save(record: DocumentRecord): void {
    writeAtomic(this.#pathOf(record), `${JSON.stringify(record)}\n`);
  }

  drop(record: DocumentRecord): void {
    rmSync(this.#pathOf(record), { force: true });
  }

  /** Runs `work` under the lock that keeps a document from being sent while its turns are being forgotten. */
  locked<T>(work: () => Promise<T>): Promise<T> {
    return withLock(this.#home.path("uploads.lock"), work, TIMEOUT_MS);
  }

  #pathOf({ name }: DocumentRecord): string {
    return this.#home.path("uploads", name.replace(/md$/, "json"));
  }
}
