import { realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { fileError, type Home, MnemoError } from "@mnemo/home";
import * as z from "zod";
import { stateFile } from "./state-file.js";

const schema = z.object({ folders: z.array(z.string()) });

/** The file that lists the workspaces. */
export const workspacesPath = (home: Home): string => home.path("workspaces.json");

/** The folders that tools may work in. */
export class Workspaces {
  readonly #home: Home;
  readonly #file;

  constructor(home: Home) {
    this.#home = home;
    this.#file = stateFile(workspacesPath(home), schema, { folders: [] });
  }

  /** Every folder that was added, in that order. One is `missing` once it has gone, or has become a link to another. */
  list(): { folder: string; missing: boolean }[] {
    return this.#file
      .read()
      .folders.map((folder) => ({ folder, missing: existingRealPath(folder) !== folder }));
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
    if (`${folder}${sep}`.startsWith(`${existingRealPath(this.#home.dir)}${sep}`)) {
      throw refuse("is in mnemo's home, where tools never work", "Name another folder.");
    }
    await this.#file.update(({ folders }) => ({ folders: [...new Set([...folders, folder])] }));
    return folder;
  }

  /** Takes a folder off the list, and leaves its files alone. Returns the path that was listed. */
  async remove(path: string): Promise<string> {
    const folders = this.#file.read().folders;
    const folder = [resolve(path), existingRealPath(path)].find(
      (one) => one !== undefined && folders.includes(one),
    );
    if (folder === undefined) {
      throw new MnemoError(`${path} is not a workspace.`, {
        code: "no_workspace",
        hint: "See `mnemo workspace list`.",
      });
    }
    await this.#file.update((now) => ({ folders: now.folders.filter((other) => other !== folder) }));
    return folder;
  }
}

/** A path with its links resolved, or `undefined` if nothing is there. */
export function existingRealPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
