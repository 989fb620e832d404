import { closeSync, fstatSync, openSync, readSync, renameSync, statSync, writeSync } from "node:fs";
import { type Home, makeFolder, tryLock } from "@mnemo/home/internal";

const NEWLINE = 0x0a;

export const auditFiles = (home: Home): { current: string; older: string } => ({
  current: home.path("audit.jsonl"),
  older: home.path("audit.jsonl.1"),
});

/**
 * Appends whole lines and returns the file's size. One write in append mode is never interleaved with another
 * process's, and opening the file each time follows a rotation made by any of them.
 */
export function appendLines(home: Home, lines: string): number {
  const fd = openCurrent(home);
  try {
    const { size } = fstatSync(fd);
    const last = Buffer.of(NEWLINE);
    if (size > 0) readSync(fd, last, 0, 1, size - 1);
    const bytes = Buffer.from(last[0] === NEWLINE ? lines : `\n${lines}`);
    for (let done = 0; done < bytes.length; ) done += writeSync(fd, bytes, done);
    return size + bytes.length;
  } finally {
    closeSync(fd);
  }
}

function openCurrent(home: Home): number {
  const open = (): number => openSync(auditFiles(home).current, "a+", 0o600);
  try {
    return open();
  } catch {
    makeFolder(home.dir);
    return open();
  }
}

/** Makes the current file the older one, unless another process is doing so or just has. */
export function rotate(home: Home, maxBytes: number): void {
  const { current, older } = auditFiles(home);
  const lock = tryLock(home.path("audit.lock"));
  if (!lock) return;
  try {
    const size = statSync(current, { throwIfNoEntry: false })?.size ?? 0;
    if (size >= maxBytes) renameSync(current, older);
  } finally {
    lock.release();
  }
}
