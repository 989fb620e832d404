import { createHash } from "node:crypto";
import { type Home, parseJson, readText, withLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import type { ServerConfig } from "../server-config.js";

const choice = z.object({
  source: z.string(),
  name: z.string(),
  /** The fingerprint of what the user agreed to run. */
  approved: z.string().optional(),
  enabled: z.boolean().optional(),
});
const schema = z.object({ servers: z.array(choice) });

/** What the user decided about a project's server. It is kept in the home, where no project can write. */
export type Choice = z.infer<typeof choice>;

export const choicesPath = (home: Home): string => home.path("mcp-projects.json");

export function readChoices(home: Home): Choice[] {
  const text = readText(choicesPath(home));
  return text?.trim() ? parseJson(text, schema, choicesPath(home)).servers : [];
}

export const findChoice = (choices: Choice[], source: string, name: string): Choice | undefined =>
  choices.find((one) => one.source === source && one.name === name);

export function saveChoice(home: Home, change: Choice): Promise<void> {
  const path = choicesPath(home);
  return withLock(`${path}.lock`, () => {
    const servers = readChoices(home);
    const earlier = findChoice(servers, change.source, change.name);
    if (earlier) Object.assign(earlier, change);
    else servers.push(change);
    writeAtomic(path, `${JSON.stringify({ servers }, null, 2)}\n`);
  });
}

/** Covers everything that decides what runs, and what it is given. */
export function fingerprint({ endpoint, sandbox, oauth }: ServerConfig): string {
  return createHash("sha256")
    .update(JSON.stringify([endpoint, sandbox, oauth]))
    .digest("hex");
}
