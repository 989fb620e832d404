import { createHash } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
} from "node:fs";
import { homedir, hostname, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { copyInstallation, readInstallation } from "./installation.js";

// The folder of copies has `KEY` for each copy, and `KEY.PID.HOST` for each process that uses one. The second is also
// that process's working space, so whatever a crash leaves is cleared with it.

const digest = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);

const NAMESPACE = "/proc/self/ns/pid";
/** Another machine or a container may share the folder, and its processes cannot be seen from here. */
const HOST = digest([hostname(), existsSync(NAMESPACE) && readlinkSync(NAMESPACE)]);

/** Returns the `dist` of a copy of the installation, which is kept until this process has ended. */
export function holdCopy(dist: string): string {
  const installation = readInstallation(dist);
  const key = digest(installation);
  const folder = openFolder();
  const copy = join(folder, key);
  const own = `${copy}.${process.pid}.${HOST}`;
  const release = (): void => rmSync(own, { recursive: true, force: true });
  release();
  mkdirSync(own);
  process.once("exit", release);
  removeUnused(folder, own);

  if (!existsSync(copy)) {
    const draft = join(own, "draft");
    try {
      copyInstallation(installation, draft);
      if (readInstallation(dist).build.id !== installation.build.id)
        throw new Error("It was replaced meanwhile.");
      renameSync(draft, copy);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      // Another process may have been quicker.
      if (!existsSync(copy)) throw error;
    }
  }
  // This fails on a disk that is mounted `noexec`, where native modules would not load.
  accessSync(join(copy, "dist/main.js"), constants.X_OK);
  return join(copy, "dist");
}

/** Not the cache, which people empty at any time, and not within mnemo's home, which is backed up and moved. */
function openFolder(): string {
  const { XDG_STATE_HOME, MNEMO_HOME } = process.env;
  const usual = resolve(homedir(), XDG_STATE_HOME || ".local/state", "mnemo/builds");
  const inHome = MNEMO_HOME && usual.startsWith(`${resolve(MNEMO_HOME)}/`);
  const folder = inHome ? join(tmpdir(), `mnemo-builds-${process.getuid?.()}`) : usual;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  if (uid !== process.getuid?.() || mode & 0o022) throw new Error("Another user could put code there.");
  return folder;
}

/** Removes the marks of processes that have ended, and the copies that no process uses. */
function removeUnused(folder: string, own: string): void {
  for (const name of readdirSync(folder)) {
    const [key, pid] = name.split(".");
    const isUser = (other: string): boolean => other.startsWith(`${key}.`) && mayBeAlive(other);
    if (pid ? isUser(name) : readdirSync(folder).some(isUser)) continue;
    try {
      // Moved first, so that nobody finds half a copy.
      renameSync(join(folder, name), join(own, name));
      rmSync(join(own, name), { recursive: true });
    } catch {
      // Another process is removing it.
    }
  }
}

function mayBeAlive(mark: string): boolean {
  const [, pid, host] = mark.split(".");
  if (host !== HOST) return true;
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}
