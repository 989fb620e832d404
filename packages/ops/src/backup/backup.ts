import {
  closeSync,
  existsSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, extname, join, resolve, sep } from "node:path";
import {
  checkFormat,
  fileError,
  HOME_FORMAT,
  type Home,
  MnemoError,
  storeOf,
  syncFolder,
} from "@mnemo/home/internal";
import { allStores } from "../stores.js";
import { type ArchiveFile, writeArchive } from "./archive.js";
import { withoutSecrets } from "./blanking.js";
import { kindOf, listFiles } from "./contents.js";
import { type OpenFile, openFile, type Snapshot, takeSnapshot } from "./snapshot.js";

const CHUNK = 256 * 1024;

export interface BackupOptions {
  /** Keys, tokens and paired devices go in too. */
  secrets?: boolean;
  /** An archive of that name is replaced. */
  force?: boolean;
}

export interface BackupReport {
  path: string;
  files: number;
  bytes: number;
  /** The files that stayed out for their secrets, and those that went in without them. */
  leftOut: string[];
  blanked: string[];
}

/** Writes the home to one archive, at `destination` or, if that is a folder, under a dated name in it. */
export async function backUp(
  home: Home,
  destination: string,
  options: BackupOptions = {},
): Promise<BackupReport> {
  const { secrets = false, force = false } = options;
  checkFormat(home);
  if (!existsSync(home.dir)) {
    throw new MnemoError(`There is nothing to back up: ${home.dir} does not exist.`, {
      code: "not_found",
      hint: "Check MNEMO_HOME.",
    });
  }
  const created = new Date().toISOString();
  const path = choosePath(home, destination, created, force);
  const wanted = (name: string): boolean => secrets || kindOf(name) !== "secret";
  const leftOut = [...listFiles(home).keys()].filter((name) => !wanted(name));
  const report: BackupReport = { path, files: 0, bytes: 0, leftOut, blanked: [] };

  const temporary = `${path}.${process.pid}.tmp`;
  const snapshot = takeSnapshot(home, wanted);
  try {
    const members = membersOf(home, snapshot, secrets, report);
    await writeArchive(temporary, { format: HOME_FORMAT, created, secrets }, members);
    renameSync(temporary, path);
    syncFolder(dirname(path));
  } catch (cause) {
    throw fileError("write", path, cause);
  } finally {
    snapshot.close();
    rmSync(temporary, { force: true });
  }
  return { ...report, bytes: statSync(path).size };
}

function choosePath(home: Home, destination: string, created: string, force: boolean): string {
  // A missing `/mnt/usb` is a drive that is not there, and no name for an archive.
  const isFolder =
    destination.endsWith(sep) ||
    (statSync(destination, { throwIfNoEntry: false })?.isDirectory() ?? extname(destination) === "");
  const dated = `mnemo-${created.replace(/:|\.\d+/g, "")}.tar.gz`;
  const path = resolve(isFolder ? join(destination, dated) : destination);
  const refuse = (message: string, hint: string): MnemoError =>
    new MnemoError(message, { code: "bad_path", hint });
  if (!existsSync(dirname(path)))
    throw refuse(
      `The folder ${dirname(path)} does not exist.`,
      "Create or mount it, or name a file that ends in .tar.gz.",
    );
  if (`${realpathSync(dirname(path))}${sep}`.startsWith(`${realpathSync(home.dir)}${sep}`))
    throw refuse("A backup does not belong in the folder that it protects.", "Give a path outside it.");
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile())
    throw refuse(`${path} is not a plain file.`, "Give the name of a file.");
  if (existing && !force) throw refuse(`${path} exists.`, "Give another name, or add --force to replace it.");
  return path;
}

function* membersOf(
  home: Home,
  snapshot: Snapshot,
  secrets: boolean,
  report: BackupReport,
): Generator<ArchiveFile> {
  for (const [name, path] of snapshot.files) {
    const file = snapshot.opened.get(name) ?? openFile(path);
    if (!file) throw changed(path);
    try {
      let member: ArchiveFile = { ...file, name, content: chunksOf(file, path) };
      if (!secrets && storeOf(allStores(), name)?.backup === "redact") {
        const bytes = readFileSync(file.fd);
        const clean = withoutSecrets(home, name, bytes);
        if (clean !== bytes) report[clean ? "blanked" : "leftOut"].push(name);
        if (!clean) continue;
        member = { ...member, size: clean.length, content: [clean], blanked: clean !== bytes };
      }
      report.files++;
      yield member;
    } finally {
      if (!snapshot.opened.has(name)) closeSync(file.fd);
    }
  }
}

function* chunksOf({ fd, size }: OpenFile, path: string): Generator<Buffer> {
  for (let position = 0; position < size; ) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK, size - position));
    const length = readSync(fd, chunk, 0, chunk.length, position);
    if (length === 0) throw changed(path);
    position += length;
    yield chunk.subarray(0, length);
  }
}

const changed = (path: string): MnemoError =>
  new MnemoError(`${path} was removed or shortened during the backup, so none was written.`, {
    code: "home_changed",
    hint: "Run `mnemo backup` again.",
  });
