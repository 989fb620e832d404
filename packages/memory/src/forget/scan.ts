import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { decodeFile, encodingOf, errorCode, fileError, MnemoError } from "@mnemo/home/internal";
import { lineHolds } from "./content.js";
import { eachLine, readSpan, withFile } from "./lines.js";
import { phrasesIn } from "./words.js";

const CHUNK = 256 * 1024;
/** Fewer bytes than this turn up in an image or a database by chance. */
const SHORTEST_IN_BINARY = 8;
/** The most bytes that a character takes: `\\uXXXX`, escaped again, in UTF-16. */
const WIDEST = 16;

/** Every file in a folder and those below it. A link to a file counts, and a link to a folder is not followed. */
export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path);
      return entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile() ? path : [];
    });
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return [];
    throw fileError("read", folder, cause);
  }
}

/** Whether a file of any kind holds one of these folded phrases. With `asRecords`, it is read as JSON lines. */
export async function fileHolds(
  path: string,
  phrases: readonly string[],
  asRecords = false,
): Promise<boolean> {
  if (phrases.length === 0) return false;
  if (asRecords || basename(path).includes(".jsonl")) {
    // How the phrases would read in a legacy code page, where each letter outside ASCII is a byte that is not UTF-8.
    const garbled = phrases.map((phrase) => phrase.replace(/\P{ASCII}/gu, "\ufffd"));
    let found = false;
    await eachLine(path, (line, valid) => {
      found ||= lineHolds(line, phrases);
      if (!found && !valid && lineHolds(line, garbled))
        throw new MnemoError(`${path} has a line that is not UTF-8, and that may hold the words.`, {
          code: "forget_again",
          hint: "Save the file as UTF-8, then forget them again.",
        });
    });
    return found;
  }
  const overlap = WIDEST * Math.max(...phrases.map(({ length }) => length));
  const found = await withFile(path, "read", async (fd) => {
    const head = readSpan(fd, 0, 1024);
    const decoder = decodeFile(head) && new TextDecoder(encodingOf(head, path));
    for (let start = 0; ; start += CHUNK) {
      const chunk = readSpan(fd, start, start + CHUNK + overlap);
      if (chunk.length === 0) return false;
      if (decoder ? phrasesIn(decoder.decode(chunk), phrases).length > 0 : bytesHold(chunk, phrases))
        return true;
      await yieldToLoop();
    }
  });
  return found ?? false;
}

/** Folding bytes that are not text would be slow, so this tries only the likely spellings. */
function bytesHold(bytes: Buffer, phrases: readonly string[]): boolean {
  const lowered = (data: Buffer): string => data.toString("latin1").toLowerCase();
  const haystack = lowered(bytes);
  return phrases
    .filter((phrase) => Buffer.byteLength(phrase) >= SHORTEST_IN_BINARY)
    .flatMap((phrase) => [phrase, phrase.normalize("NFD"), phrase.toUpperCase()])
    .some((spelling) => haystack.includes(lowered(Buffer.from(spelling))));
}
