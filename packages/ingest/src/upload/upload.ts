import { randomBytes } from "node:crypto";
import { type Home, MnemoError, type Settings, tryLock } from "@mnemo/home";
import { readTombstones, type Turn } from "@mnemo/memory/internal";
import { readHistory } from "../export/history.js";
import { toMarkdown } from "../export/markdown.js";
import { accountOf, keyOf } from "./account.js";
import { CollectionsApi } from "./api.js";
import { collectionOf, saveOwnCollection } from "./collection.js";
import { deleteDocument } from "./erase.js";
import { type DocumentRecord, readRecords, saveRecord, withUploadsLock } from "./records.js";

export interface UploadOptions {
  /** Asked before anything is sent or made. It is not asked when there is nothing new. */
  confirm(plan: { turns: number; bytes: number; url: string }): boolean | Promise<boolean>;
  onProgress?(sent: number, total: number): void;
  onWarning?(message: string): void;
}

export interface UploadReport {
  collection: string | undefined;
  /** What this run sent. */
  turns: number;
  documents: number;
  /** Documents that xAI has yet to make searchable. */
  processing: number;
  /** Documents that xAI could not process. They were deleted, and the next upload sends their turns again. */
  failed: number;
}

export async function uploadHistory(
  home: Home,
  settings: Settings,
  options: UploadOptions,
): Promise<UploadReport | undefined> {
  const account = accountOf(settings);
  keyOf(account.files);
  keyOf(account.management);
  const lock = tryLock(home.path("upload.lock"));
  if (!lock) {
    throw new MnemoError("Another upload is under way.", { code: "locked", hint: "Wait until it ends." });
  }
  try {
    return await new HistoryUpload(home, settings, new CollectionsApi(account)).run(options);
  } finally {
    lock.release();
  }
}

class HistoryUpload {
  constructor(
    readonly home: Home,
    readonly settings: Settings,
    readonly api: CollectionsApi,
  ) {}

  async run({ confirm, onProgress, onWarning }: UploadOptions): Promise<UploadReport | undefined> {
    let collection = await this.#findCollection();
    const earlier = await this.#reconcile(collection);
    const sent = new Set<string>();
    for (const record of readRecords(this.home)) {
      if (record.collection === collection && record.state !== "void")
        for (const id of record.turns) sent.add(id);
    }

    const plan = { turns: 0, bytes: 0, url: this.api.account.files.url };
    for await (const { turns, bytes } of this.#documents(sent, onWarning)) {
      plan.turns += turns.length;
      plan.bytes += bytes;
    }
    const done = { turns: 0, documents: 0 };
    if (plan.turns === 0) return { collection, ...done, ...earlier };
    if (!(await confirm(plan))) return undefined;

    if (!collection) {
      collection = await this.api.createCollection("mnemo history");
      saveOwnCollection(this.home, collection);
    }
    for await (const { turns } of this.#documents(sent)) {
      const count = await this.#send(collection, turns);
      done.turns += count;
      if (count > 0) done.documents++;
      onProgress?.(done.turns, plan.turns);
    }
    return { collection, ...done, ...(await this.#reconcile(collection)) };
  }

  async #findCollection(): Promise<string | undefined> {
    const id = collectionOf(this.home, this.settings);
    if (id && (await this.api.hasCollection(id))) return id;
    if (!this.settings.collection) return undefined;
    throw new MnemoError(`xAI has no collection ${id} that this management key can see.`, {
      code: "not_found",
      hint: "Correct `collection` or MNEMO_CONTINUITY_COLLECTION, or unset it to have a collection made.",
    });
  }

  /** Clears away what an earlier run left unfinished, and learns how the processing of documents has ended. */
  #reconcile(collection: string | undefined): Promise<{ processing: number; failed: number }> {
    return withUploadsLock(this.home, async () => {
      const counts = { processing: 0, failed: 0, ready: 0 };
      for (const record of readRecords(this.home)) {
        if (record.url !== this.api.account.files.url) continue;
        if (record.state === "void") await deleteDocument(this.api, this.home, record);
        if (record.state !== "processing" || record.collection !== collection || !record.file) continue;
        const state = await this.api.documentState(collection, record.file);
        counts[state]++;
        if (state === "ready") saveRecord(this.home, { ...record, state });
        if (state === "failed") await deleteDocument(this.api, this.home, record);
      }
      return { processing: counts.processing, failed: counts.failed };
    });
  }

  async *#documents(sent: ReadonlySet<string>, onWarning?: (message: string) => void) {
    const limit = this.settings.limits.upload_document_bytes;
    let document = { turns: [] as Turn[], bytes: 0 };
    for await (const turn of readHistory(this.home, this.settings, onWarning)) {
      // An answer that no model wrote only quotes other turns.
      if (sent.has(turn.id) || turn.provider === "none") continue;
      const bytes = Buffer.byteLength(toMarkdown(turn));
      if (bytes > limit) {
        onWarning?.(`Turn ${turn.id} is left out, as it is larger than limits.upload_document_bytes.`);
        continue;
      }
      if (document.bytes + bytes > limit) {
        yield document;
        document = { turns: [], bytes: 0 };
      }
      document.turns.push(turn);
      document.bytes += bytes;
    }
    if (document.turns.length > 0) yield document;
  }

  /** Gives the number of turns sent, which leaves out any that were forgotten since they were read. */
  #send(collection: string, candidates: Turn[]): Promise<number> {
    return withUploadsLock(this.home, async () => {
      const forgotten = readTombstones(this.home);
      const turns = candidates.filter((turn) => !forgotten.has(turn));
      if (turns.length === 0) return 0;
      const record: DocumentRecord = {
        name: `mnemo-${Date.now()}-${randomBytes(6).toString("hex")}.md`,
        url: this.api.account.files.url,
        collection,
        state: "void",
        turns: turns.map(({ id }) => id),
      };
      saveRecord(this.home, record);
      const file = await this.api.uploadFile(record.name, turns.map(toMarkdown).join(""));
      saveRecord(this.home, { ...record, file });
      await this.api.addDocument(collection, file);
      saveRecord(this.home, { ...record, file, state: "processing" });
      return turns.length;
    });
  }
}
