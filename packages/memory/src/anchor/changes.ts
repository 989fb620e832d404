import { isDeepStrictEqual } from "node:util";
import { isObject, MnemoError } from "@mnemo/home/internal";
import * as z from "zod";
import { type AnchorContent, ownValue, withData } from "./content.js";
import { continuitySchema, SECTIONS } from "./schema.js";

/** `set` replaces or adds a value, `append` adds one to a list, and `remove` takes out a key or a list's `value`. */
export interface Change {
  /** Dotted, such as `semantic_memory.home` or `episodic_memory.0`. */
  path: string;
  action: "set" | "append" | "remove";
  value?: unknown;
}

/** A change with the value that it overwrites, by which a later edit of the same place is noticed. */
export const plannedChangeSchema = z.object({
  path: z.string(),
  action: z.enum(["set", "append", "remove"]),
  value: z.unknown().optional(),
  replaces: z.unknown().optional(),
});
export type PlannedChange = z.infer<typeof plannedChangeSchema>;

export const ANCHOR_BYTES = 1024 * 1024;
const PROPOSAL_BYTES = 64 * 1024;
const DEEPEST = 16;

export const badProposal = (message: string, hint = "Correct the change and propose it again."): MnemoError =>
  new MnemoError(message, { code: "bad_proposal", hint });

/** Checks changes against the anchor, and notes what each overwrites there. */
export function planChanges(content: AnchorContent, changes: Change[]): PlannedChange[] {
  for (const { value } of changes) checkValue(value, 0);
  const json = JSON.stringify(changes);
  if (json.length > PROPOSAL_BYTES)
    throw badProposal(`A proposal may have at most ${PROPOSAL_BYTES} characters.`);
  const parsed = z.array(plannedChangeSchema).safeParse(JSON.parse(json));
  if (!parsed.success) throw badProposal("Each change needs a path, and an action of set, append or remove.");
  let data: unknown = content.data;
  return parsed.data.map((change) => {
    let replaces: unknown;
    data = update(data, keysOf(change), change.path, (old) => {
      replaces = overwrites(change) ? old : undefined;
      return outcome(change, old);
    });
    return { ...change, replaces };
  });
}

/** Throws if the changes no longer fit the anchor, or would leave it invalid. */
export function applyChanges(content: AnchorContent, changes: PlannedChange[]): AnchorContent {
  let data: unknown = content.data;
  for (const change of changes) {
    data = update(data, keysOf(change), change.path, (old) => {
      if (!overwrites(change) || isDeepStrictEqual(old, change.replaces)) return outcome(change, old);
      throw badProposal(`${change.path} has changed since this was proposed.`);
    });
  }
  const [issue] = continuitySchema.safeParse(data).error?.issues ?? [];
  if (issue || !isObject(data))
    throw badProposal(`That would break the anchor. ${issue?.path.join(".")}: ${issue?.message}.`);
  const next = withData(content, data);
  if (Buffer.byteLength(next.continuity) > ANCHOR_BYTES) {
    throw badProposal(`That would take the anchor past its limit of ${ANCHOR_BYTES} bytes.`);
  }
  return next;
}

const overwrites = ({ action, value }: Change): boolean =>
  action === "set" || (action === "remove" && value == null);

function keysOf({ path }: Change): string[] {
  const keys = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (!SECTIONS.some((section) => section === keys[0])) {
    throw badProposal(`A path must start with one of: ${SECTIONS.join(", ")}.`);
  }
  if (keys.length > DEEPEST || keys.some((key) => key === "" || key === "__proto__")) {
    throw badProposal(`${path} is not a valid path.`);
  }
  return keys;
}

function checkValue(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= DEEPEST) throw badProposal(`A value may be nested at most ${DEEPEST} deep.`);
  if (Object.hasOwn(value, "__proto__")) throw badProposal("__proto__ is not a valid key.");
  for (const child of Object.values(value)) checkValue(child, depth + 1);
}

/** What stands at a change's path afterwards, with `undefined` for nothing. */
function outcome({ path, action, value }: Change, old: unknown): unknown {
  const list: unknown[] = [old ?? []].flat();
  if (action === "remove") {
    if (old === undefined) throw badProposal(`There is no ${path} to remove.`);
    if (value == null) return undefined;
    const rest = list.filter((item) => !isDeepStrictEqual(item, value));
    if (rest.length === list.length) throw badProposal(`${path} does not hold that value.`);
    return Array.isArray(old) ? rest : undefined;
  }
  if (value == null) throw badProposal(`To ${action} ${path}, give a value.`);
  if (action === "set") return value;
  if (isObject(old)) throw badProposal(`${path} is not a list. Set a key inside it instead.`);
  return [...list, ...[value].flat().filter((added) => !list.some((item) => isDeepStrictEqual(item, added)))];
}

/** A copy of `node` with the value at `keys` changed. */
function update(node: unknown, keys: string[], path: string, change: (old: unknown) => unknown): unknown {
  const [key, ...rest] = keys;
  if (key === undefined) return change(node);
  const parent = node ?? {};
  if (Array.isArray(parent)) {
    const index = /^\d+$/.test(key) ? Number(key) : parent.length;
    if (index >= parent.length)
      throw badProposal(`${path}: that list has no item ${key}. To add one, append.`);
    const item = update(parent[index], rest, path, change);
    return item === undefined ? parent.toSpliced(index, 1) : parent.with(index, item);
  }
  if (!isObject(parent)) throw badProposal(`${path} leads into a value that has no keys.`);
  const entries = Object.entries({ ...parent, [key]: update(ownValue(parent, key), rest, path, change) });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
