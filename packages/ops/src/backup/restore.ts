import { createHash } from "node:crypto";
import {
  createReadStream,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import {
  checkFormat,
  claimHearth,
  fileError,
  type Home,
  locateHome,
  MnemoError,
  openHome,
  readFileLines,
  runningHearth,
  type Store,
  storePath,
  syncFolder,
  writeFileLines,
} from "@mnemo/home/internal";
import { forgetAgain, TOMBSTONES } from "@mnemo/memory/internal";
import { allStores, SET_ASIDE } from "../stores.js";
import { type ArchiveFile, type Checksums, readArchive } from "./archive.js";
import { listFiles } from "./contents.js";

/** The names of the stores that a restore treats in one of these ways. */
const namesOf = (...ways: Store["restore"][]): string[] =>
  allStores().flatMap(({ name, restore }) => (ways.includes(restore) ? name : []));

export interface BackupSummary {
  created: string;
  secrets: boolean;
  files: number;
  /** Unpacked. */
  bytes: number;
}

export interface RestoreReport extends BackupSummary {
  /** The folder that now holds what was replaced. */
  setAside?: string;
  /** The restored files that have `[redacted]` in place of a secret. */
  blanked: string[];
  /** The restored files that are not in use, because a variable names another. */
  shadowed: string[];
  /** How many turns stayed out, having been forgotten since. */
  forgotten: number;
}

/** Reads a whole archive against its checksums. Writes nothing. */
export const checkBackup = async (archive: string): Promise<BackupSummary> =>
  (await inspect(archive)).summary;

async function inspect(archive: string, room = Number.POSITIVE_INFINITY) {
  let bytes = 0;
  const { label, index } = await readArchive(archive, async ({ size, content }) => {
    bytes += size;
    if (bytes > room) {
      throw new MnemoError(`${archive} unpacks to more than the ${room} bytes that are free.`, {
        code: "disk_full",
        hint: "Free some space, or set MNEMO_HOME to a folder on another disk.",
      });
    }
    for await (const _ of content);
  });
  return { index, summary: { created: label.created, secrets: label.secrets, files: index.length, bytes } };
}

/** Unpacks an archive into the home. With `force`, files that are in the way are set aside, and none is deleted. */
export async function restore(home: Home, archive: string, { force = false } = {}): Promise<RestoreReport> {
  checkFormat(home);
  if (runningHearth(home)) {
    throw new MnemoError(`A hearth is running on ${home.dir}, so nothing was restored.`, {
      code: "hearth_running",
      hint: "Run `mnemo hearth stop` first, or stop its service.",
    });
  }
  const { summary } = await inspect(archive, roomAt(home.dir));

  const claim = claimHearth(openHome(home.env));
  const unpacked = locateHome({ MNEMO_HOME: home.path("restore.tmp") });
  const clear = (): void => rmSync(unpacked.dir, { recursive: true, force: true });
  try {
    clear();
    mkdirSync(unpacked.dir, { mode: 0o700 });
    const { index } = await readArchive(archive, (member) => unpack(member, unpacked.path(member.name)));
    checkFormat(unpacked);
    const forgotten = await keepForgotten(home, unpacked);
    const { arriving, inTheWay } = await compare(home, unpacked, index);
    if (inTheWay.length > 0 && !force) throw wouldOverwrite(home, inTheWay);

    const setAside = swap(home, unpacked, arriving, inTheWay);
    const moved = allStores().filter(({ name, movedTo }) => movedTo && movedTo(home) !== home.path(name));
    return {
      ...summary,
      ...(setAside && { setAside }),
      blanked: index.flatMap(({ name, blanked }) => (blanked && arriving.includes(name) ? name : [])),
      shadowed: moved.flatMap(({ name }) => (index.some((file) => file.name === name) ? name : [])),
      forgotten,
    };
  } catch (cause) {
    throw fileError("restore to", home.dir, cause);
  } finally {
    clear();
    claim.release();
  }
}

function roomAt(path: string): number {
  if (!existsSync(path)) return roomAt(dirname(path));
  const { bavail, bsize } = statfsSync(path);
  return bavail * bsize;
}

async function unpack({ content, executable, mtime }: ArchiveFile, path: string): Promise<void> {
  const failed = (cause: unknown): never => {
    throw fileError("write", path, cause);
  };
  const create = async () => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return open(path, "wx", executable ? 0o700 : 0o600);
  };
  const file = await create().catch(failed);
  try {
    for await (const chunk of content) await file.writeFile(chunk).catch(failed);
    await file.utimes(mtime, mtime);
    await file.sync().catch(failed);
  } finally {
    await file.close();
  }
}

/** Takes out of an unpacked backup what `home` has forgotten since. Returns how many turns that was. */
async function keepForgotten(home: Home, unpacked: Home): Promise<number> {
  for (const name of namesOf("merge")) {
    const lines = new Set([unpacked, home].flatMap((one) => readFileLines(one.path(name))));
    if (lines.size > 0) writeFileLines(unpacked.path(name), [...lines]);
    else rmSync(unpacked.path(name), { force: true });
  }
  return existsSync(home.path(TOMBSTONES)) ? forgetAgain(unpacked, allStores()) : 0;
}

async function compare(home: Home, unpacked: Home, index: Checksums) {
  const names = [...listFiles(unpacked).keys()];
  const blanked = index.flatMap((file) => (file.blanked ? file.name : []));
  const obstacles = new Set(names.flatMap((name) => linkAbove(home, name) ?? []));
  const arriving: string[] = [];
  for (const name of names) {
    const path = home.path(name);
    if (!linkAbove(home, name) && lstatSync(path, { throwIfNoEntry: false })) {
      // Settings that have their secrets are worth more than a copy without.
      if (blanked.includes(name) || (await isSame(path, unpacked.path(name)))) continue;
      if (!namesOf("replace", "merge").includes(name)) obstacles.add(name);
    }
    arriving.push(name);
  }
  if (obstacles.has(basename(unpacked.conversation)))
    for (const name of namesOf("with_log"))
      if (!names.includes(name) && existsSync(home.path(name))) obstacles.add(name);
  return { arriving, inTheWay: [...obstacles] };
}

/** What stands where a folder of this name must be: a file, or a link that could lead out of the home. */
function linkAbove(home: Home, name: string): string | undefined {
  const parts = name.split("/").slice(0, -1);
  return parts
    .map((_, depth) => parts.slice(0, depth + 1).join("/"))
    .find((folder) => lstatSync(home.path(folder), { throwIfNoEntry: false })?.isDirectory() === false);
}

async function isSame(present: string, arriving: string): Promise<boolean> {
  const stat = statSync(present, { throwIfNoEntry: false });
  if (!stat?.isFile() || stat.size !== statSync(arriving).size) return false;
  return (await sha256Of(present)) === (await sha256Of(arriving));
}

async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** Only renames, so that a crash leaves every old file either in its place or set aside. */
function swap(home: Home, unpacked: Home, arriving: string[], inTheWay: string[]): string | undefined {
  const touched = new Set([home.dir]);
  const move = (from: string, to: string): void => {
    mkdirSync(dirname(to), { recursive: true, mode: 0o700 });
    renameSync(from, to);
    touched.add(dirname(to));
  };
  const today = new Date().toISOString().slice(0, 10);
  const aside = inTheWay.length > 0 ? mkdtempSync(home.path(`${SET_ASIDE}${today}-`)) : undefined;
  if (aside) for (const name of inTheWay) move(home.path(name), join(aside, name));
  for (const store of allStores())
    if (arriving.length > 0 && store.restore === "remove")
      rmSync(storePath(store, home), { recursive: true, force: true });
  for (const name of arriving) move(unpacked.path(name), home.path(name));
  for (const folder of touched) syncFolder(folder);
  return aside;
}

function wouldOverwrite(home: Home, names: string[]): MnemoError {
  const shown = names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
  return new MnemoError(`${home.dir} already has its own ${shown}. Nothing was restored.`, {
    code: "would_overwrite",
    hint: "Add --force to set them aside, or set MNEMO_HOME to a new folder.",
  });
}
