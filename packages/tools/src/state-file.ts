import { parseJson, readText, withLock, writeAtomic } from "@mnemo/home";
import type * as z from "zod";

/** A small JSON file in the home that several processes change. While it is missing or blank, it reads as `empty`. */
export function stateFile<T>(path: string, schema: z.ZodType<T>, empty: T, lock = `${path}.lock`) {
  const read = (): T => {
    const text = readText(path);
    return text?.trim() ? parseJson(text, schema, path) : empty;
  };
  const update = (change: (state: T) => T): Promise<void> =>
    withLock(lock, () => writeAtomic(path, `${JSON.stringify(change(read()), null, 2)}\n`));
  return { read, update };
}
