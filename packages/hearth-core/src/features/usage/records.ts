import { type Home, jsonlStore, LogFile, linesBefore, parseJsonLine, storePath } from "@mnemo/home/internal";
import * as z from "zod";

/** A clock may have been set back, so reading goes on this far past the oldest record that is wanted. */
const OVERLAP_BYTES = 64 * 1024;

const amount = z.number().nonnegative();

const usageSchema = z.object({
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
export type UsageRecord = z.infer<typeof usageSchema>;

export const usageStore = jsonlStore({ name: "usage.jsonl", schema: usageSchema, forget: "skip" });

/** Reads from the file's end, so that today's records come as quickly after years as after a week. */
export const usageSince = (home: Home, since: Date): UsageRecord[] =>
  new LogFile(storePath(usageStore, home)).use((file) => {
    const records: UsageRecord[] = [];
    let oldestStart = file.size;
    for (const { start, bytes } of linesBefore(file, file.size)) {
      const record = parseJsonLine(bytes.toString(), usageSchema);
      if (record && Date.parse(record.ts) >= since.getTime()) {
        records.push(record);
        oldestStart = start;
      } else if (record && oldestStart - start > OVERLAP_BYTES) break;
    }
    return records.reverse();
  });
