import { realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { fileError, type Home, MnemoError, parseJson, readText, withLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";

const schema = z.object({ folders: z.array(z.string()) });

export const workspacesPath = (home: Home): string => home.path("workspaces.json");

/** The folders that tools may work in. */
export class Workspaces {
  readonly #home: Home;

  constructor(home: Home) {
    this.#home = home;
  }

  /** Every folder that was added, in that order. One is `missing` once it has gone, or has become a link to another. */
  list(): { folder: string; missing: boolean }[] {
    return stored(this.#home).map((folder) => ({ folder, missing: realPath(folder) !== folder }));
  }

  /** The real paths of those that are there. While the list is unreadable there are none. */
  folders(): string[] {
    try {
      return this.list().flatMap(({ folder, missing }) => (missing ? [] : folder));
    } catch {
      return [];
    }
  }

  /** Returns the folder's real path. */
  async add(path: string): Promise<string> {
    const refuse = (problem: string, hint: string): MnemoError =>
      new MnemoError(`${path} ${problem}.`, { code: "bad_workspace", hint });
    let folder: string;
    try {
      folder = realpathSync(path);
    } catch (cause) {
      throw fileError("add", path, cause);
    }
    if (!statSync(folder).isDirectory()) throw refuse("is not a folder", "Name the folder that holds it.");
    if (`${folder}${sep}`.startsWith(`${realPath(this.#home.dir)}${sep}`)) {
      throw refuse("is in mnemo's home, where tools never work", "Name another folder.");
    }
    await change(this.#home, (folders) => [...new Set([...folders, folder])]);
    return folder;
  }

  /** Takes a folder off the list, and leaves its files alone. Returns the path that was listed. */
  async remove(path: string): Promise<string> {
    const folders = stored(this.#home);
    const folder = [resolve(path), realPath(path)].find((one) => one !== undefined && folders.includes(one));
    if (folder === undefined) {
      throw new MnemoError(`${path} is not a workspace.`, {
        code: "no_workspace",
        hint: "See `mnemo workspace list`.",
      });
    }
    await change(this.#home, (listed) => listed.filter((other) => other !== folder));
    return folder;
  }
}

export function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function stored(home: Home): string[] {
  const text = readText(workspacesPath(home));
  return text?.trim() ? parseJson(text, schema, workspacesPath(home)).folders : [];
}

function change(home: Home, edit: (folders: string[]) => string[]): Promise<void> {
  const path = workspacesPath(home);
  return withLock(`${path}.lock`, () =>
    writeAtomic(path, `${JSON.stringify({ folders: edit(stored(home)) }, null, 2)}\n`),
  );
}
