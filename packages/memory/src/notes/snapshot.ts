import { createHash } from "node:crypto";
import { constants, existsSync, renameSync, rmSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import {
  decodeText,
  fileError,
  fileStamp,
  type Home,
  knownSecrets,
  loadSettings,
  makeFolder,
  Redactor,
  readText,
  withLock,
  writeAtomic,
} from "@mnemo/home/internal";
import { readTombstones, TOMBSTONES } from "../log/tombstones.js";
import type { Turn } from "../log/turn.js";
import { pathOf } from "../sources.js";
import { attachedFolders } from "./folders.js";
import { listAttachments, listNotes, type NoteFile } from "./listing.js";
import { passagesOf } from "./passages.js";

type Warn = (message: string) => void;

const TIMEOUT_MS = 120_000;

/**
 * Brings `index/notes.jsonl` up to date with the notes and the text attachments, and gives their number.
 * If none has changed, none is read.
 */
export async function refreshNotes(home: Home, onWarning: Warn = () => {}): Promise<number> {
  const snapshot = pathOf(home, "notes");
  const stampFile = `${snapshot}.stamp`;
  const draft = `${snapshot}.tmp`;
  const outputs = [snapshot, draft, stampFile];
  const inputs = [home.path("notes.json"), home.path("attachments")];
  if (![...inputs, ...outputs].some((path) => existsSync(path))) return 0;

  const isCurrent = (stamp: string): boolean =>
    readText(stampFile) === stamp + fileStamp(snapshot) && !existsSync(draft);

  async function rewrite(): Promise<void> {
    const { files, warnings, stamp } = await listInputs(home);
    if (isCurrent(stamp)) return;
    for (const warning of warnings) onWarning(warning);
    try {
      makeFolder(dirname(snapshot));
      // An empty snapshot still tells the indexes to drop what they have.
      if (files.length > 0 || existsSync(snapshot)) {
        await writeFile(draft, linesOf(home, files, onWarning), { mode: 0o600 });
        renameSync(draft, snapshot);
      }
    } catch (cause) {
      throw fileError("write", snapshot, cause);
    } finally {
      rmSync(draft, { force: true });
    }
    writeAtomic(stampFile, stamp + fileStamp(snapshot));
  }
  const { files, stamp } = await listInputs(home);
  if (!isCurrent(stamp)) await withLock(`${snapshot}.lock`, rewrite, TIMEOUT_MS);
  return files.length;
}

/** The files to read, and a stamp of all that the snapshot depends on. */
async function listInputs(home: Home): Promise<{ files: NoteFile[]; warnings: string[]; stamp: string }> {
  const folders = attachedFolders(home);
  const listing = folders.length > 0 ? await listNotes(home, folders, loadSettings(home).limits) : undefined;
  const files = [...(listing?.files ?? []), ...listAttachments(home)];
  const warnings = [...(listing?.warnings ?? [])];
  if (listing?.exceeded) warnings.push(`Some notes are left out, past the limit ${listing.exceeded}.`);

  const hash = createHash("sha256").update([home.path(TOMBSTONES), home.secrets].map(fileStamp).join());
  for (const { path, title, stamp } of files) hash.update(`${path}\0${title}\0${stamp}\0`);
  return { files, warnings, stamp: hash.update(warnings.join()).digest("hex") };
}

async function* linesOf(home: Home, files: NoteFile[], onWarning: Warn): AsyncGenerator<string> {
  const redactor = new Redactor(knownSecrets(home, loadSettings(home)));
  const forgotten = readTombstones(home);
  for (const file of files) {
    const note = await readNote(file.path, onWarning);
    yield turnsOf(file, redactor.redact(note))
      .filter((turn) => !forgotten.has(turn))
      .map((turn) => ({ ...turn, text: forgotten.remainsOf(turn) }))
      .filter((turn) => turn.text !== "" && !forgotten.has(turn))
      .map((turn) => `${JSON.stringify(turn)}\n`)
      .join("");
  }
}

async function readNote(path: string, onWarning: Warn): Promise<string> {
  try {
    const flag = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    return decodeText(await readFile(path, { flag }), path);
  } catch (cause) {
    const { message, hint } = fileError("read", path, cause);
    onWarning(`${message} It is left out. ${hint}`);
    return "";
  }
}

/** A passage keeps its id for as long as it keeps its file and its words. */
function turnsOf({ path, title, modified }: NoteFile, note: string): Turn[] {
  const texts = passagesOf(note, { markdown: !/\.te?xt$/i.test(path) }).map(({ headings, text }) =>
    `${[title, ...headings].join(" > ")}\n${text}`.trimEnd(),
  );
  return [...new Set(texts)].map((text) => ({
    id: `note-${createHash("sha256").update(`${path}\0${text}`).digest("hex").slice(0, 20)}`,
    role: "user",
    text,
    ts: modified.toISOString(),
    mode: "text",
    channel: "notes",
    thread: path,
  }));
}
