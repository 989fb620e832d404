import { closeSync, openSync, readSync, statSync } from "node:fs";
import { fileError, type Home, jsonlStore, storePath } from "@mnemo/home";
import * as z from "zod";

const FIRST_READ_BYTES = 64 * 1024;

const amount = z.number().nonnegative();

const entrySchema = z.object({
  ts: z.iso.datetime({ offset: true }),
  cause: z.string(),
  provider: z.string(),
  model: z.string(),
  requests: z.int().nonnegative().default(1),
  input_tokens: z.int().nonnegative().default(0),
  cached_tokens: z.int().nonnegative().default(0),
  output_tokens: z.int().nonnegative().default(0),
  seconds: amount.optional(),
  cost_usd: amount.optional(),
  /** The user turn that it served. */
  turn_id: z.string().optional(),
});

/** One request to a model, or up to a minute of a call. It holds none of the words. */
export type Entry = z.infer<typeof entrySchema>;

export const usageStore = jsonlStore({ name: "usage.jsonl", schema: entrySchema, forget: "skip" });

/** Reads from the file's end, so that today's entries come as quickly after years as after a week. */
export function entriesSince(home: Home, since: Date): Entry[] {
  const path = storePath(usageStore, home);
  const isDue = ({ ts }: Entry): boolean => Date.parse(ts) >= since.getTime();
  try {
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (size === 0) return [];
    for (let length = FIRST_READ_BYTES; ; length *= 4) {
      const entries = readPart(path, Math.max(0, size - length), size)
        .split("\n")
        .flatMap(parseEntry);
      if (length >= size || (entries[0] && !isDue(entries[0]))) return entries.filter(isDue);
    }
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

function readPart(path: string, start: number, end: number): string {
  const fd = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(end - start);
    return bytes.toString("utf8", 0, readSync(fd, bytes, 0, bytes.length, start));
  } finally {
    closeSync(fd);
  }
}

function parseEntry(line: string): Entry[] {
  try {
    return [entrySchema.parse(JSON.parse(line.trim()))];
  } catch {
    // It is blank, torn, or was cut by the start of the read.
    return [];
  }
}
