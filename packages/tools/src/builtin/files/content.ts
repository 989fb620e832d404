import { randomBytes } from "node:crypto";
import { constants } from "node:fs";
import { access, mkdir, open, readlink, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { errorCode, fileError, fileStamp, imageType, MnemoError, syncFolder } from "@mnemo/home/internal";

const refusal = (message: string, code: string, hint: string): MnemoError =>
  new MnemoError(message, { code, hint });

/** Reads a confined path, unless a link has been put in its way since. A missing file is `undefined`. */
export async function readBytes(path: string, maxBytes: number): Promise<Buffer | undefined> {
  try {
    // Opening a pipe would otherwise wait for a writer.
    const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    try {
      const [stats, opened] = await Promise.all([
        file.stat(),
        readlink(`/proc/self/fd/${file.fd}`).catch(() => path),
      ]);
      if (opened !== path) throw refusal(`${path} moved while it was opened.`, "bad_path", "Try again.");
      if (!stats.isFile())
        throw refusal(`${path} is not a plain file.`, "bad_path", "For a folder, use list_files.");
      if (stats.size > maxBytes) {
        const message = `${path} has ${stats.size} bytes, and the limit is ${maxBytes}.`;
        throw refusal(message, "file_too_large", "Use the shell, or raise limits.file_bytes.");
      }
      return await file.readFile();
    } finally {
      await file.close();
    }
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw fileError("read", path, cause);
  }
}

/** Replaces a file in one step, keeping its mode and owner. */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  const temporary = join(dirname(path), `.mnemo-${randomBytes(6).toString("hex")}.tmp`);
  try {
    const stamp = fileStamp(path);
    const old = await stat(path).catch(() => undefined);
    if (old) await access(path, constants.W_OK);
    await mkdir(dirname(path), { recursive: true });
    const file = await open(temporary, "wx", old ? 0o600 : 0o666);
    try {
      await file.writeFile(bytes);
      if (old) {
        // Only root may give a file away.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode & 0o777);
      }
      await file.sync();
      // A sync can take long enough for the user to save.
      if (fileStamp(path) !== stamp)
        throw refusal(
          `${path} changed while it was being written.`,
          "file_changed",
          "Nothing was saved. Read it again.",
        );
      await rename(temporary, path);
    } finally {
      await file.close();
      await rm(temporary, { force: true });
    }
    syncFolder(dirname(path));
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

export function textLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The kind of image that models take, by a file's first bytes. */
export function modelImageType(bytes: Buffer): string | undefined {
  const type = imageType(bytes);
  return type === "image/png" || type === "image/jpeg" ? type : undefined;
}
