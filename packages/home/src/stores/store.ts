import { rmSync } from "node:fs";
import type * as z from "zod";
import type { Check } from "../checks.js";
import { appendJsonLine, readJsonLines, writeFileLines } from "../files/jsonl.js";
import { withLock } from "../files/lock.js";
import type { Home } from "../home.js";
import type { Eraser } from "./eraser.js";

/** A file or folder of the home, and what forgetting, backup and the doctor do with it. */
export interface Store {
  /** Its path within the home. A folder's ends with a slash. */
  name: string;
  /** Tests a path within the home, for a store that has only some files of its folder. */
  pattern?: RegExp;
  /** Where it is, for a file that a variable can move. */
  movedTo?(home: Home): string;
  /** The path, within the home, of the lock that its writers hold. */
  lock?: string;
  /**
   * An eraser, if it can hold conversation. Otherwise:
   * - `skip`: it holds nothing that anyone said.
   * - `report`: the user writes it, so a match is pointed out and never changed.
   * - `report_details`: the same, also for a number or a name from a forgotten turn.
   */
  forget: Eraser | "skip" | "report" | "report_details";
  /**
   * By default it is copied as it is.
   * - `skip`: it is made again when missing, or is true only of this machine's running processes.
   * - `secret`: it is left out unless secrets are asked for.
   * - `redact`: a secret may have been typed into it, and is replaced unless secrets are asked for.
   * - `before_log`: its entries later move into the log, so it is copied before the log and none is missed.
   */
  backup?: "skip" | "secret" | "redact" | "before_log";
  /**
   * By default a restore replaces it only with consent.
   * - `replace`: replacing it loses nothing.
   * - `merge`: the lines of the home and those of the backup are both kept.
   * - `with_log`: it describes the log, so it is set aside when the log is.
   * - `remove`: it is derived from other stores, and is made again.
   */
  restore?: "replace" | "merge" | "with_log" | "remove";
  check?: Check;
}

/** Where a store is in this home. */
export const storePath = ({ name, movedTo }: Pick<Store, "name" | "movedTo">, home: Home): string =>
  movedTo?.(home) ?? home.path(name.replace(/\/$/, ""));

/** The store that a path within the home belongs to. Where one store lies inside another, it is the inner one. */
export const storeOf = (stores: readonly Store[], path: string): Store | undefined =>
  stores
    .filter(({ name, pattern }) => pattern?.test(path) ?? `${path}/`.startsWith(name.replace(/\/?$/, "/")))
    .sort((a, b) => b.name.length - a.name.length)[0];

/** A small file with one JSON record a line. */
export interface JsonlStore<Item> extends Store {
  lock: string;
  /** Oldest first. Lines that are torn, or that the schema refuses, are passed over. */
  read(home: Home): Item[];
  /** With `sync`, the default, the record is on the disk on return. */
  append(home: Home, record: Item, options?: { sync?: boolean }): void;
  /** Replaces every record. A crash leaves either the old ones or the new. */
  write(home: Home, records: readonly Item[]): void;
  /** Runs `work` on the records under the store's lock, which forgetting takes too. */
  locked<Result>(home: Home, work: (records: Item[]) => Result | Promise<Result>): Promise<Result>;
}

/**
 * Declares a store of JSON lines. List it under its feature's `stores`. It removes no secrets: redact text before you write it.
 *
 * @example
 * const diary = jsonlStore({
 *   name: "diary.jsonl",
 *   schema: z.looseObject({ text: z.string(), turn_id: z.string().optional() }),
 *   forget: { line: "diary entry", link: "turn_id" },
 * });
 * await diary.locked(home, (entries) => diary.write(home, [...entries.slice(-99), { text: "It rained." }]));
 */
export function jsonlStore<Item>(
  store: Omit<Store, "lock"> & { schema: z.ZodType<Item>; removeWhenEmpty?: boolean },
): JsonlStore<Item> {
  const lock = `${store.name}.lock`;
  const read = (home: Home): Item[] => readJsonLines(storePath(store, home), store.schema);
  return {
    ...store,
    lock,
    read,
    append: (home, record, options) => void appendJsonLine(storePath(store, home), record, options),
    write(home, records) {
      const lines = records.map((record) => JSON.stringify(record));
      if (lines.length === 0 && store.removeWhenEmpty) rmSync(storePath(store, home), { force: true });
      else writeFileLines(storePath(store, home), lines);
    },
    locked: (home, work) => withLock(home.path(lock), () => work(read(home))),
  };
}
