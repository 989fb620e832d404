import { createHash } from "node:crypto";
import type { Home } from "@mnemo/home";
import { stateFile } from "@mnemo/tools/internal/light";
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
export type ProjectChoice = z.infer<typeof choice>;

export const choicesPath = (home: Home): string => home.path("mcp-projects.json");

const fileOf = (home: Home) => stateFile(choicesPath(home), schema, { servers: [] });

export const readChoices = (home: Home): ProjectChoice[] => fileOf(home).read().servers;

export const findChoice = (
  choices: ProjectChoice[],
  source: string,
  name: string,
): ProjectChoice | undefined => choices.find((one) => one.source === source && one.name === name);

export function saveChoice(home: Home, change: ProjectChoice): Promise<void> {
  return fileOf(home).update(({ servers }) => {
    const earlier = findChoice(servers, change.source, change.name);
    if (earlier) Object.assign(earlier, change);
    else servers.push(change);
    return { servers };
  });
}

/** Covers everything that decides what runs, and what it is given. */
export function fingerprint({ endpoint, sandbox, oauth }: ServerConfig): string {
  return createHash("sha256")
    .update(JSON.stringify([endpoint, sandbox, oauth]))
    .digest("hex");
}
