import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { errorCode, fileError, type Home } from "@mnemo/home";
import { allStores } from "../stores.js";
import { listFiles } from "./contents.js";

const MOST_TRIES = 20;

/** An open file and its length. mnemo appends to a file or replaces it whole, so these bytes stay as they are. */
export interface OpenFile {
  fd: number;
  size: number;
  ino: number;
  mtime: Date;
  executable: boolean;
}

export interface Snapshot {
  files: Map<string, string>;
  /** The files that change. The rest, such as attachments, are written once and may be too many to hold open. */
  opened: Map<string, OpenFile>;
  close(): void;
}

/** `undefined` if the file has gone. */
export function openFile(path: string): OpenFile | undefined {
  try {
    const fd = openSync(path, "r");
    const { size, ino, mtime, mode } = fstatSync(fd);
    return { fd, size, ino, mtime, executable: (mode & 0o100) !== 0 };
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw fileError("read", path, cause);
  }
}

const changes = (name: string): boolean => /^(data\/)?[^/]+$|^data\/.*\.jsonl$/.test(name);

/** The home at one instant, taken without making any writer wait. */
export function takeSnapshot(home: Home, wanted: (name: string) => boolean): Snapshot {
  const first = allStores().flatMap(({ name, backup }) =>
    backup === "before_log" ? [[name, home.path(name)] as const] : [],
  );
  for (let tries = 1; ; tries++) {
    const opened = new Map<string, OpenFile>();
    const close = (): void => {
      for (const { fd } of opened.values()) closeSync(fd);
    };
    try {
      const paths = new Map([...first, ...listFiles(home)].filter(([name]) => wanted(name) && changes(name)));
      for (const [name, path] of paths) {
        const file = openFile(path);
        if (file) opened.set(name, file);
      }
      const isUnchanged = ([name, path]: [string, string]): boolean => {
        const [then, now] = [opened.get(name), statSync(path, { throwIfNoEntry: false })];
        return then?.ino === now?.ino && then?.size === now?.size;
      };
      if ([...paths].every(isUnchanged) || tries === MOST_TRIES) {
        // Listed afterwards, so that whatever a line of an open file refers to is there.
        const rest = [...listFiles(home)].filter(([name]) => wanted(name) && !changes(name));
        return {
          files: new Map([...[...paths].filter(([name]) => opened.has(name)), ...rest]),
          opened,
          close,
        };
      }
    } catch (error) {
      close();
      throw error;
    }
    close();
  }
}
