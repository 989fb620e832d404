import { dirname, join, relative, sep } from "node:path";
import { type Home, isWithin } from "@mnemo/home";
import { attachedFolders } from "../notes/folders.js";
import { diagnosticsOf, leftoversOf } from "./leftovers.js";
import { plansPath } from "./plan.js";
import { fileHolds, filesIn } from "./scan.js";
import type { Selection } from "./select.js";

/** What people write or settle for themselves. A match in one is pointed out, and never changed. */
export const USERS_OWN = [
  ...["data/continuity.json", "data/protocol.md", "data/anchor-history/"],
  ...["mcp.json", "mcp-projects.json", "workspaces.json"],
  "permissions.json",
  "agents/",
  ...["config.toml", "secrets.env", "gateway.json", "cloudflared.yml"],
];

/** These hold nothing that anyone said. */
export const FREE_OF_CONVERSATION = [
  "usage.jsonl",
  "notes.json",
  "sessions.jsonl",
  "collection.json",
  "qdrant.json",
  "mcp-auth/",
  "devices.json",
  "pairing.json",
  "tls.pem",
  "accounts.json",
  "hearth.json",
  "browsers/",
  "web.json",
  "*.lock",
  "welcomed",
  "format.json",
  "forgotten.jsonl",
];

export interface Survey {
  /** Files that hold the words, or that could not be read. */
  copies: string[];
  /** The user's own files that hold them. */
  own: string[];
}

/** Looks for the phrases in every file of the home, and in those that were moved out of it. */
export async function survey(
  home: Home,
  { phrases, details, notes }: Pick<Selection, "phrases" | "details" | "notes">,
): Promise<Survey> {
  const found: Survey = { copies: [], own: [...notes] };
  if (phrases.length + details.length === 0) return found;
  const anchor = [home.anchor, join(dirname(home.anchor), "protocol.md")];
  const folders = attachedFolders(home).filter((folder) => !isWithin(folder, home.dir));
  const moved = [home.conversation, home.toolTurns, ...diagnosticsOf(home), ...leftoversOf(home)];
  for (const path of new Set([...filesIn(home.dir), ...anchor, ...moved])) {
    const name = relative(home.dir, path).replaceAll(sep, "/");
    if (
      path === plansPath(home) ||
      notes.includes(path) ||
      FREE_OF_CONVERSATION.some((free) => (free.endsWith("/") ? name.startsWith(free) : name === free))
    )
      continue;
    const version = /^data\/anchor-history\/\d+\//.test(name);
    // An approved proposal may have put a turn's number or name into the anchor.
    const wanted = version || anchor.includes(path) ? [...phrases, ...details] : phrases;
    if (!(await fileHolds(path, wanted).catch(() => true))) continue;
    const own =
      anchor.includes(path) ||
      /^recipes\/.*\.ya?ml$/i.test(name) ||
      folders.some((folder) => isWithin(folder, path)) ||
      (name !== "data/anchor-history/journal.jsonl" && USERS_OWN.some((start) => name.startsWith(start)));
    found[own ? "own" : "copies"].push(path);
  }
  return found;
}
