import { type Home, MnemoError, type Settings, toMnemoError } from "@mnemo/home";
import { accountOf } from "./account.js";
import type { CollectionsApi } from "./api.js";
import { type DocumentRecord, dropRecord, readRecords, saveRecord, withUploadsLock } from "./records.js";

/** The names of the uploaded documents that hold one of these turns. */
export const uploadsHolding = (home: Home, ids: ReadonlySet<string>): string[] =>
  [...readRecords(home)].flatMap(({ name, turns }) => (turns.some((id) => ids.has(id)) ? name : []));

/**
 * Deletes every uploaded document that holds one of these turns. The next upload sends their other turns again.
 * It throws an error that names those that stay, and can be repeated.
 */
export async function eraseUploads(
  home: Home,
  settings: Settings,
  forgottenIds: ReadonlySet<string>,
): Promise<void> {
  await withUploadsLock(home, async () => {
    const affected: DocumentRecord[] = [];
    for (const record of readRecords(home)) {
      if (!record.turns.some((id) => forgottenIds.has(id))) continue;
      saveRecord(home, { ...record, state: "void" });
      affected.push(record);
    }
    if (affected.length === 0) return;

    const { CollectionsApi } = await import("./api.js");
    const staying: string[] = [];
    let failure: MnemoError | undefined;
    for (const record of affected) {
      try {
        await deleteDocument(new CollectionsApi(accountOf(settings)), home, record);
      } catch (error) {
        failure ??= toMnemoError(error);
        staying.push(`${record.name} in ${record.collection}`);
      }
    }
    if (!failure) return;
    throw new MnemoError(`xAI may still hold the uploaded ${staying.join(", ")}. ${failure.message}`, {
      code: "upload_not_erased",
      hint: failure.hint,
      cause: failure,
    });
  });
}

/** Deletes a document and its file, and only then its record. */
export async function deleteDocument(api: CollectionsApi, home: Home, record: DocumentRecord): Promise<void> {
  // Another server would answer that there is no such file, which would pass for success.
  if (record.url !== api.account.files.url) {
    throw new MnemoError(`It was sent to ${record.url}, which is no longer the API's address.`, {
      code: "bad_setting",
      hint: "Set XAI_BASE_URL to that address, then run the command again.",
    });
  }
  for (const file of record.file ? [record.file] : await api.filesNamed(record.name)) {
    try {
      await api.removeDocument(record.collection, file);
    } finally {
      await api.deleteFile(file);
    }
  }
  dropRecord(home, record);
}
