import { deleteResponse, resolveModel } from "@mnemo/agent";
import { type Home, MnemoError, readJsonLines, toMnemoError, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import type { ForgetContext } from "./context.js";

const AT_ONCE = 8;

const recordSchema = z.looseObject({
  response_id: z.string(),
  provider: z.string().default("xai"),
  account: z.string().optional(),
  turn_id: z.string().optional(),
  /** It is to be deleted. */
  forget: z.boolean().optional(),
});

type Stored = z.infer<typeof recordSchema>;

const pathIn = (home: Home): string => home.path("stored_responses.jsonl");
const read = (home: Home): Stored[] => readJsonLines(pathIn(home), recordSchema);

/** It reads and writes in one go, as a reply may add a record at any other time. */
function change(home: Home, edit: (records: Stored[]) => Stored[]): void {
  const records = read(home);
  if (records.length === 0) return;
  writeAtomic(
    pathIn(home),
    edit(records)
      .map((record) => `${JSON.stringify(record)}\n`)
      .join(""),
  );
}

/**
 * How many of the first records are responses to `earlier` turns. All others may hold a forgotten turn: a chain
 * carries it into every later response, and recall into any. The order decides, as a clock may step back.
 */
function countClean(records: readonly Stored[], earlier: ReadonlySet<string>): number {
  const first = records.findIndex(({ turn_id = "", forget }) => !forget && !earlier.has(turn_id));
  return first < 0 ? records.length : first;
}

export function countResponses(home: Home, earlier: ReadonlySet<string>): number {
  const records = read(home);
  return records.length - countClean(records, earlier);
}

export function markResponses(home: Home, earlier: ReadonlySet<string>): void {
  change(home, (records) => {
    const clean = countClean(records, earlier);
    return records.map((record, index) => (index < clean ? record : { ...record, forget: true }));
  });
}

/** Each account is asked until it first fails. */
export async function deleteMarkedResponses({ home, settings, signal }: ForgetContext): Promise<void> {
  const marked = read(home).filter((record) => record.forget);
  const deleted = new Set<string>();
  const failures = new Map<string, MnemoError>();
  const holders = new Set<string>();
  const next = marked.values();
  const work = async (): Promise<void> => {
    for (const { provider, account, response_id: id } of next) {
      const owner = `${provider} ${account}`;
      if (failures.has(owner)) continue;
      try {
        // Deleting asks no model, so any name will do.
        const target = resolveModel(settings.current, { provider, model: "any" });
        if (target) await deleteResponse(target, id, signal, account);
        deleted.add(id);
      } catch (error) {
        failures.set(owner, toMnemoError(error));
        holders.add(provider);
      }
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (deleted.size > 0)
    change(home, (records) => records.filter(({ response_id }) => !deleted.has(response_id)));

  const [failure] = failures.values();
  if (!failure) return;
  const left = marked.filter(({ response_id }) => !deleted.has(response_id)).length;
  const what = left === 1 ? "1 stored response" : `${left} stored responses`;
  throw new MnemoError(`${[...holders].join(" and ")} may still hold ${what}. ${failure.message}`, {
    code: "responses_not_deleted",
    hint: failure.hint,
  });
}
