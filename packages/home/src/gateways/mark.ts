import { createHash, randomUUID } from "node:crypto";
import { existsSync, readlinkSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import * as z from "zod";
import { folderIdentity } from "../files/folders.js";
import { isAlive, thisProcess } from "../files/liveness.js";
import { fieldsOf } from "./document.js";
import type { GatewayEntry } from "./entry.js";

const markSchema = z.object({
  id: z.string(),
  process: z.string(),
  namespace: z.string(),
  /** The identity of the folder that the file was in. A copy of the home has the entry, but not the gateway. */
  folder: z.string().optional(),
  /** Of the URL and headers. An entry that someone else has since changed is theirs, mark or no mark. */
  digest: z.string(),
  hub: z.boolean().optional(),
  /** Other programs' entries of this label, which return when this one goes. */
  replaced: z.array(z.unknown()).optional(),
});

/** Says which process published an entry. It is the entry's `published_by` field. */
type Mark = z.infer<typeof markSchema>;

export function newMark(file: string, entry: GatewayEntry, hub = false): Mark {
  const mark = {
    id: randomUUID(),
    process: thisProcess(),
    namespace: namespace(),
    folder: folderOf(file),
    digest: digestOf(entry),
  };
  return hub ? { ...mark, hub } : mark;
}

/** The mark of an entry that is still as one of our gateways wrote it. */
export function markOf(entry: unknown): Mark | undefined {
  const fields = fieldsOf(entry);
  const mark = markSchema.safeParse(fields.published_by).data;
  return mark && mark.digest === digestOf(fields) ? mark : undefined;
}

/** What there would be without our gateways: the entry itself, or those that it replaced. */
export function beneath(entry: unknown): unknown[] {
  const mark = markOf(entry);
  return mark ? (mark.replaced ?? []) : [entry];
}

/** Whether one of our gateways ended without withdrawing this entry of `file`, or published it in another file. */
export function isAbandoned(file: string, entry: unknown): boolean {
  const mark = markOf(entry);
  // A process in another container cannot be seen from here.
  if (mark === undefined || mark.namespace !== namespace()) return false;
  return !isAlive(mark.process) || (mark.folder !== undefined && mark.folder !== folderOf(file));
}

const folderOf = (file: string): string | undefined =>
  folderIdentity(dirname(existsSync(file) ? realpathSync(file) : file));

function digestOf({ url, headers }: { url?: unknown; headers?: unknown }): string {
  const content = JSON.stringify([url, Object.entries(fieldsOf(headers)).sort()]);
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

function namespace(): string {
  try {
    return readlinkSync("/proc/self/ns/pid");
  } catch {
    return "";
  }
}
