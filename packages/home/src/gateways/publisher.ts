import { createHash, randomUUID } from "node:crypto";
import { readlinkSync } from "node:fs";
import { dirname } from "node:path";
import * as z from "zod";
import { folderIdentity, followLinks } from "../files/folders.js";
import { isAlive, thisProcess } from "../files/liveness.js";
import { fieldsOf } from "./document.js";
import type { GatewayEntry } from "./entry.js";

const publisherSchema = z.object({
  id: z.string(),
  process: z.string(),
  namespace: z.string(),
  /** The identity of the folder that the file was in. A copy of the home has the entry, but not the gateway. */
  folder: z.string().optional(),
  /** Of the URL and headers. An entry that someone else has since changed counts as theirs. */
  digest: z.string(),
  hub: z.boolean().optional(),
  /** Other programs' entries of this label, which return when this one goes. */
  replaced: z.array(z.unknown()).optional(),
});

/** Says which process published an entry. It is the entry's `published_by` field. */
type Publisher = z.infer<typeof publisherSchema>;

export function newPublisher(file: string, entry: GatewayEntry, hub = false): Publisher {
  const publisher = {
    id: randomUUID(),
    process: thisProcess(),
    namespace: namespace(),
    folder: folderOf(file),
    digest: digestOf(entry),
  };
  return hub ? { ...publisher, hub } : publisher;
}

/** Who published an entry, if it is still as one of mnemo's gateways wrote it. */
export function publisherOf(entry: unknown): Publisher | undefined {
  const fields = fieldsOf(entry);
  const publisher = publisherSchema.safeParse(fields.published_by).data;
  return publisher && publisher.digest === digestOf(fields) ? publisher : undefined;
}

/** What stands in the file once mnemo's gateways have withdrawn: the entry itself, or those that it replaced. */
export function afterWithdrawal(entry: unknown): unknown[] {
  const publisher = publisherOf(entry);
  return publisher ? (publisher.replaced ?? []) : [entry];
}

/** Whether one of our gateways ended without withdrawing this entry of `file`, or published it in another file. */
export function isAbandoned(file: string, entry: unknown): boolean {
  const publisher = publisherOf(entry);
  // A process in another container cannot be seen from here.
  if (publisher === undefined || publisher.namespace !== namespace()) return false;
  return (
    !isAlive(publisher.process) || (publisher.folder !== undefined && publisher.folder !== folderOf(file))
  );
}

const folderOf = (file: string): string | undefined => folderIdentity(dirname(followLinks(file)));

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
