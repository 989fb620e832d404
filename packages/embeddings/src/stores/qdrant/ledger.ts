import { randomUUID } from "node:crypto";
import { type Home, parseJson, readText, withLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import { ledgerPath } from "../files.js";

const entry = z.object({ holds: z.string(), url: z.string(), name: z.string(), birth: z.string() });
const ledger = z.object({ owner: z.string().min(1), collections: z.array(entry).default([]) });

/** This home's mark, and each collection that bears it, so that forgetting can name one that is no longer in use. */
export type Ledger = z.infer<typeof ledger>;
export type LedgerEntry = z.infer<typeof entry>;

export function readLedger(home: Home): Ledger | undefined {
  const path = ledgerPath(home);
  const text = readText(path);
  return text?.trim() ? parseJson(text, ledger, path) : undefined;
}

function updateLedger(home: Home, change: (entries: LedgerEntry[]) => LedgerEntry[]): Promise<Ledger> {
  return withLock(`${ledgerPath(home)}.lock`, () => {
    const { owner, collections } = readLedger(home) ?? { owner: randomUUID(), collections: [] };
    const next = { owner, collections: change(collections) };
    writeAtomic(ledgerPath(home), `${JSON.stringify(next, null, 2)}\n`);
    return next;
  });
}

export const ensureLedger = async (home: Home): Promise<Ledger> =>
  readLedger(home) ?? updateLedger(home, (entries) => entries);

/** Replaces what was at that address, and the same collection under an earlier address. */
export async function recordCollection(home: Home, made: LedgerEntry): Promise<void> {
  const samePlace = (other: LedgerEntry): boolean => other.url === made.url && other.name === made.name;
  if (readLedger(home)?.collections.some((other) => samePlace(other) && other.birth === made.birth)) return;
  await updateLedger(home, (entries) => [
    ...entries.filter((other) => !samePlace(other) && other.birth !== made.birth),
    made,
  ]);
}
