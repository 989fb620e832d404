import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { fileError, HOME_FORMAT, MnemoError } from "@mnemo/home/internal";
import tar from "tar-stream";
import * as z from "zod";
import { kindOf } from "./contents.js";

// An archive is a gzipped tar of a label, each file under `home/`, and an index, in that order.
const LABEL = "mnemo-backup.json";
const FOLDER = "home/";
const INDEX = "checksums.json";
const LARGEST_RECORD = 64 * 1024 * 1024;

const labelSchema = z.object({ format: z.int(), created: z.iso.datetime(), secrets: z.boolean() });
const indexSchema = z.array(
  z.object({ name: z.string(), sha256: z.string(), blanked: z.boolean().optional() }),
);

export type BackupLabel = z.infer<typeof labelSchema>;
export type Checksums = z.infer<typeof indexSchema>;

export interface ArchiveFile {
  name: string;
  size: number;
  mtime: Date;
  executable: boolean;
  /** Secrets were taken out of it. */
  blanked?: boolean;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Writes a new file, at mode 0600, and syncs it. */
export async function writeArchive(
  path: string,
  label: BackupLabel,
  members: Iterable<ArchiveFile>,
): Promise<void> {
  const pack = tar.pack();
  const fill = async (): Promise<void> => {
    const index: Checksums = [];
    pack.entry({ name: LABEL, mode: 0o600 }, JSON.stringify(label));
    for (const { name, size, mtime, executable, blanked, content } of members) {
      const hash = createHash("sha256");
      const entry = pack.entry({ name: FOLDER + name, size, mtime, mode: executable ? 0o700 : 0o600 });
      await pipeline(hashing(content, hash), entry as unknown as NodeJS.WritableStream);
      index.push({ name, sha256: hash.digest("hex"), ...(blanked && { blanked }) });
    }
    pack.entry({ name: INDEX, mode: 0o600 }, JSON.stringify(index));
    pack.finalize();
  };
  const file = createWriteStream(path, { flags: "wx", mode: 0o600, flush: true });
  const written = pipeline(pack as unknown as NodeJS.ReadableStream, createGzip(), file);
  await Promise.all([written, fill().catch((error: Error) => pack.destroy(error))]);
}

async function* hashing(content: ArchiveFile["content"], hash: { update(chunk: Uint8Array): void }) {
  for await (const chunk of content) {
    hash.update(chunk);
    yield chunk;
  }
}

/** A plain relative path, to something that a backup would hold. */
const isSafeName = (name: string): boolean =>
  !name.includes("\0") &&
  name.split("/").every((part) => !["", ".", ".."].includes(part) && Buffer.byteLength(part) < 256) &&
  kindOf(name) !== "disposable";

/** Gives each file to `take`, which must read it to its end. Nothing is to be trusted until this resolves. */
export async function readArchive(
  path: string,
  take: (member: ArchiveFile) => Promise<void>,
): Promise<{ label: BackupLabel; index: Checksums }> {
  const bad = (fault: string, cause?: unknown): MnemoError =>
    new MnemoError(`${path} ${fault}. Nothing was restored.`, {
      code: "bad_backup",
      hint: "Copy it again from where `mnemo backup` wrote it, or use another backup.",
      cause,
    });
  const extract = tar.extract();
  const source = createReadStream(path);
  let unreadable: unknown;
  source.once("error", (error) => {
    if ("syscall" in error) unreadable = error;
  });
  const read = pipeline(source, createGunzip(), extract as unknown as NodeJS.WritableStream);
  read.catch(() => {});

  const hashes = new Map<string, string>();
  let label: BackupLabel | undefined;
  let index: Checksums | undefined;
  try {
    for await (const entry of extract) {
      const { name: full, type, size, mtime, mode } = entry.header;
      const content = entry as unknown as AsyncIterable<Uint8Array>;
      const name = full.slice(FOLDER.length);
      if (!label) {
        if (full !== LABEL) throw bad("is not a backup of mnemo");
        label = checkLabel(path, labelSchema.parse(await recordOf(content, size)));
      } else if (full === INDEX && !index) index = indexSchema.parse(await recordOf(content, size));
      else if (type !== "file" || !full.startsWith(FOLDER) || !isSafeName(name) || hashes.has(name)) {
        throw bad(`holds ${JSON.stringify(full.slice(0, 200))}, which no backup would`);
      } else {
        const hash = createHash("sha256");
        await take({ name, size, mtime, executable: (mode & 0o100) !== 0, content: hashing(content, hash) });
        hashes.set(name, hash.digest("hex"));
      }
    }
    await read;
  } catch (cause) {
    if (unreadable) throw fileError("read", path, unreadable);
    if (cause instanceof MnemoError) throw cause;
    throw bad(label ? "is damaged or cut short" : "is damaged, or is not a backup of mnemo", cause);
  } finally {
    source.destroy();
  }
  if (!label || !index) throw bad("is damaged or cut short");
  const listed = new Set(index.map(({ name }) => name));
  if (listed.size !== hashes.size || index.some(({ name, sha256 }) => hashes.get(name) !== sha256))
    throw bad("does not match its checksums");
  return { label, index };
}

async function recordOf(content: AsyncIterable<Uint8Array>, size: number): Promise<unknown> {
  if (size > LARGEST_RECORD) throw new Error("The record is too large.");
  return json(content);
}

function checkLabel(path: string, label: BackupLabel): BackupLabel {
  if (label.format <= HOME_FORMAT) return label;
  throw new MnemoError(`${path} is in format ${label.format}, and this mnemo knows only ${HOME_FORMAT}.`, {
    code: "newer_format",
    hint: "Upgrade mnemo, then restore it.",
  });
}
