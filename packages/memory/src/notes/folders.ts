import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import {
  fileError,
  type Home,
  isWithin,
  MnemoError,
  parseJson,
  readText,
  type Settings,
  withLock,
  writeAtomic,
} from "@mnemo/home/internal";
import * as z from "zod";
import { listNotes } from "./listing.js";

const FILE = "notes.json";
const schema = z.object({ folders: z.array(z.string()).default([]) });

/** The real paths of the folders of notes. */
export function attachedFolders(home: Home): string[] {
  const text = readText(home.path(FILE));
  return text?.trim() ? parseJson(text, schema, home.path(FILE)).folders : [];
}

/** Adds a folder to those that are searched. Gives its real path and the number of notes in it. */
export async function attachFolder(
  home: Home,
  { limits }: Settings,
  path: string,
): Promise<{ folder: string; files: number }> {
  const folder = realFolder(path);
  if (isWithin(realpathSync(home.dir), folder)) {
    throw new MnemoError(`${path} is part of mnemo's home folder, which cannot be attached.`, {
      code: "bad_path",
      hint: "Keep notes in a folder outside it.",
    });
  }
  let files = 0;
  await change(home, async (folders) => {
    const all = [...new Set([...folders, folder])];
    const listing = await listNotes(home, all, limits);
    if (listing.exceeded) {
      throw new MnemoError(`With ${path}, the notes would pass the limit ${listing.exceeded}.`, {
        code: "too_large",
        hint: "Attach a smaller folder, or raise that key under [limits] in config.toml.",
      });
    }
    files = listing.files.filter((file) => isWithin(folder, file.path)).length;
    return all;
  });
  return { folder, files };
}

/** Takes a folder, which need not exist any more, out of those that are searched. Gives its real path. */
export async function unlistFolder(home: Home, path: string): Promise<string> {
  const names = [resolve(path), ...(existsSync(path) ? [realpathSync.native(path)] : [])];
  const folder = attachedFolders(home).find((attached) => names.includes(attached));
  if (!folder) {
    const hint = "Run `mnemo memory attach` to list the folders that are.";
    throw new MnemoError(`${path} is not attached.`, { code: "not_found", hint });
  }
  await change(home, (folders) => folders.filter((attached) => attached !== folder));
  return folder;
}

function change(home: Home, next: (folders: string[]) => string[] | Promise<string[]>): Promise<void> {
  return withLock(home.path(`${FILE}.lock`), async () => {
    const folders = await next(attachedFolders(home));
    writeAtomic(home.path(FILE), `${JSON.stringify({ folders }, null, 2)}\n`);
  });
}

function realFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync.native(path);
  } catch (cause) {
    throw fileError("attach", path, cause);
  }
  throw new MnemoError(`${path} is not a folder.`, {
    code: "bad_path",
    hint: "Attach the folder that holds it.",
  });
}
