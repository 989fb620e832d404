import {
  type Home,
  type JsonlStore,
  jsonlStore,
  type LiveSettings,
  MnemoError,
  toMnemoError,
} from "@mnemo/home";
import * as z from "zod";
import { deleteResponse } from "./agent.js";
import { resolveModel } from "./providers.js";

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

/** Lists every response that a provider keeps, so that forgetting can delete it there. */
export const storedResponses: JsonlStore<Stored> = jsonlStore({
  name: "stored_responses.jsonl",
  schema: recordSchema,
  restore: "merge",
  forget: {
    order: "first",
    async erase({ home, earlierTurns }) {
      const earlier = await earlierTurns();
      // No wait may come between reading and writing, as a reply appends without the lock.
      const records = storedResponses.read(home);
      const clean = countClean(records, earlier);
      const marked = records.map((record, index) => (index < clean ? record : { ...record, forget: true }));
      if (clean < records.length) storedResponses.write(home, marked);
    },
    async findCopies({ home, earlierTurns }) {
      const records = storedResponses.read(home);
      const count = records.length - countClean(records, await earlierTurns());
      return count > 0 ? [{ kind: "stored responses", text: `${count} at the provider` }] : [];
    },
    eraseCopies: ({ home, settings, signal }) => deleteMarked(home, settings, signal),
  },
});

/**
 * How many of the first records are responses to `earlier` turns. All others may hold a forgotten turn: a chain
 * carries it into every later response, and recall into any. The order decides, as a clock may step back.
 */
function countClean(records: readonly Stored[], earlier: ReadonlySet<string>): number {
  const first = records.findIndex(({ turn_id = "", forget }) => !forget && !earlier.has(turn_id));
  return first < 0 ? records.length : first;
}

/** Each account is asked until it first fails. */
async function deleteMarked(home: Home, settings: LiveSettings, signal: AbortSignal): Promise<void> {
  const marked = storedResponses.read(home).filter((record) => record.forget);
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
  const kept = storedResponses.read(home).filter(({ response_id }) => !deleted.has(response_id));
  if (deleted.size > 0) storedResponses.write(home, kept);

  const [failure] = failures.values();
  if (!failure) return;
  const left = marked.filter(({ response_id }) => !deleted.has(response_id)).length;
  const what = left === 1 ? "1 stored response" : `${left} stored responses`;
  throw new MnemoError(`${[...holders].join(" and ")} may still hold ${what}. ${failure.message}`, {
    code: "responses_not_deleted",
    hint: failure.hint,
  });
}
