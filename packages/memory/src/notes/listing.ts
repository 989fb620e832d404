import { existsSync, lstatSync, readdirSync, realpathSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { fileError, type Home, type Settings } from "@mnemo/home";

export interface NoteFile {
  path: string;
  /** What its passages are headed with. */
  title: string;
  size: number;
  modified: Date;
  /** Changes whenever the file does. */
  stamp: string;
}

export interface NoteListing {
  files: NoteFile[];
  /** What is left out, as sentences. */
  warnings: string[];
  /** The limit that ended the listing early, such as "notes_files (10000)". */
  exceeded?: string;
}

const NOTE = /\.(md|markdown|mdx|txt|text)$/i;
const NOT_NOTES = /^(\.|node_modules$)/;
/** The listing stops after this many files and folders of any kind for each note that the limit allows. */
const ENTRIES_PER_NOTE = 10;
const ENTRIES_PER_YIELD = 200;

/** Lists the notes in some folders without reading them. No link is followed, and the home is never entered. */
export async function listNotes(
  home: Home,
  roots: string[],
  limits: Settings["limits"],
): Promise<NoteListing> {
  const listing: NoteListing = { files: [], warnings: [] };
  const homeFolder = realpathSync(home.dir);
  const visited = new Set([homeFolder]);
  let [entries, bytes] = [0, 0];

  for (const root of roots) {
    const folders = [root];
    for (const folder of folders) {
      if (visited.has(folder)) continue;
      visited.add(folder);
      for (const entry of entriesOf(folder, listing)) {
        if (++entries % ENTRIES_PER_YIELD === 0) await yieldToLoop();
        const path = join(folder, entry.name);
        if (NOT_NOTES.test(entry.name)) continue;
        if (entry.isDirectory()) folders.push(path);
        const file = NOTE.test(entry.name) && describe(path, join(basename(root), relative(root, path)));
        const fits = file && file.size <= limits.note_bytes;
        if (file && !fits)
          listing.warnings.push(`${path} is left out, as it is larger than limits.note_bytes.`);
        if (fits) bytes += file.size;
        if (bytes > limits.notes_bytes)
          return { ...listing, exceeded: `notes_bytes (${limits.notes_bytes})` };
        if (
          (fits && listing.files.length >= limits.notes_files) ||
          entries > limits.notes_files * ENTRIES_PER_NOTE
        )
          return { ...listing, exceeded: `notes_files (${limits.notes_files})` };
        if (fits) listing.files.push(file);
      }
    }
  }
  return listing;
}

/** Text files that came with messages, oldest first. */
export function listAttachments(home: Home): NoteFile[] {
  const folder = home.path("attachments");
  return (existsSync(folder) ? readdirSync(folder) : [])
    .flatMap((name) => (name.endsWith(".txt") && describe(join(folder, name), "An attached file")) || [])
    .sort((a, b) => a.modified.getTime() - b.modified.getTime());
}

function entriesOf(folder: string, listing: NoteListing) {
  try {
    // A folder that has been replaced by a link may lead anywhere.
    if (realpathSync.native(folder) !== folder) throw new Error("it has become a link");
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    listing.warnings.push(`${fileError("read the notes in", folder, cause).message} They are left out.`);
    return [];
  }
}

function describe(path: string, title: string): NoteFile | undefined {
  try {
    const stat = lstatSync(path);
    const { size, mtime, mtimeMs, ctimeMs, ino } = stat;
    const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    return stat.isFile() ? { path, title, size, modified: mtime, stamp } : undefined;
  } catch {
    // It was deleted while the folder was being listed.
    return undefined;
  }
}
