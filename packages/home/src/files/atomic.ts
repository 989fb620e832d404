import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "../error.js";
import { checkPinned, followLinks, makeFolder } from "./folders.js";

/** Replaces a file, at mode 0600, so that a crash leaves either the old content or the new. */
export function writeAtomic(path: string, content: string | Uint8Array): void {
  checkPinned(path);
  // `write-file-atomic` does not sync the folder, so a power cut could undo its rename.
  // A file linked into a dotfiles folder must stay linked.
  const target = followLinks(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    makeFolder(dirname(target));
    try {
      writeFileSync(temporary, content, { mode: 0o600, flush: true });
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
    syncFolder(dirname(target));
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

/** Makes a new or renamed entry of a folder survive a power cut. */
export function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const fd = openSync(folder, "r");
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}
