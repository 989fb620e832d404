import { type Home, LogFile, linesBefore, parseOrUndefined } from "@mnemo/home/internal";
import * as z from "zod";
import { auditFiles } from "./files.js";

const entrySchema = z.looseObject({
  ts: z.string(),
  server: z.string(),
  tool: z.string(),
  arguments: z.unknown().optional(),
  outcome: z.string(),
  duration_ms: z.number().optional(),
  origin: z.string().optional(),
  decision: z.string().optional(),
});

/** A line of the audit log, with any fields that this version does not know. */
export type AuditEntry = z.infer<typeof entrySchema>;

export interface AuditQuery {
  limit: number;
  server?: string;
  tool?: string;
  outcome?: string;
  since?: Date;
}

/** The latest calls that match, each by its last entry, in the order written. Reads backwards, and no further than it must. */
export function readAudit(home: Home, query: AuditQuery): AuditEntry[] {
  const { current, older } = auditFiles(home);
  const found: AuditEntry[] = [];
  const ended = new Set<unknown>();
  // A rotation in mid-search would offer the same file twice.
  const inodes = new Set<number>();
  for (const path of [current, older]) {
    new LogFile(path).use((file, stats) => {
      if (!stats || inodes.has(stats.ino) || found.length >= query.limit) return;
      // Some file systems round a file's time down by as much as two seconds.
      if (query.since && stats.mtimeMs + 2000 < query.since.getTime()) return;
      inodes.add(stats.ino);
      for (const { bytes } of linesBefore(file, file.size)) {
        const entry = entrySchema.safeParse(parseOrUndefined(bytes.toString())).data;
        if (entry?.outcome === "started" && ended.delete(entry.id)) continue;
        if (entry?.id !== undefined) ended.add(entry.id);
        if (entry && matches(entry, query) && found.push(entry) >= query.limit) return;
      }
    });
  }
  return found.reverse();
}

// A line is written when its call ends, so times are not in order and an early one cannot end the search.
const matches = (entry: AuditEntry, query: AuditQuery): boolean =>
  (["server", "tool", "outcome"] as const).every(
    (field) => query[field] === undefined || query[field].toLowerCase() === entry[field].toLowerCase(),
  ) &&
  (!query.since || new Date(entry.ts) >= query.since);
