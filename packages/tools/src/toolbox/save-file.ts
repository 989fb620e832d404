import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { writeAtomic } from "@mnemo/home";

/** By a media type's second part. A server chooses the type, so it gets no ending that a desktop would run. */
const ENDINGS = new Map([
  ...[
    "png",
    "gif",
    "webp",
    "tiff",
    "wav",
    "mp3",
    "ogg",
    "opus",
    "flac",
    "aac",
    "webm",
    "mp4",
    "pdf",
    "zip",
    "gzip",
  ].map((name) => [name, name] as const),
  ["jpeg", "jpg"],
  ["mpeg", "mp3"],
  ["wave", "wav"],
]);

/** Writes an image or other data from a result under a new name, and returns its path. */
export function saveFile(folder: string, { mime, base64 }: { mime: string; base64: string }): string {
  const [, kind = ""] = /\/(?:x-)?(\w+)/.exec(mime.toLowerCase()) ?? [];
  const path = join(folder, `${randomUUID()}.${ENDINGS.get(kind) ?? "bin"}`);
  writeAtomic(path, Buffer.from(base64, "base64"));
  return path;
}
