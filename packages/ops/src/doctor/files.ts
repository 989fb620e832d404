import { accessSync, constants, existsSync, statfsSync, statSync } from "node:fs";
import type { Home } from "@mnemo/home";
import { ConversationLog, isForgetting } from "@mnemo/memory";
import { kindOf, listFiles } from "../backup/contents.js";
import { counted, fail, type Outcome, ok, warn } from "./finding.js";
import { edit, shellPath } from "./privacy.js";

const PAGE = { turns: 1000, bytes: 4 * 1024 * 1024 };
const LITTLE_ROOM = 100e6;

/** The names of other files stay out of the report, as they may be those of attachments. */
const isPrivate = (name: string): boolean =>
  !name.startsWith("attachments/") &&
  (kindOf(name) === "secret" || /^[^/]+\.jsonl$|^bookmarks\.json$/.test(name));

export function checkModes(home: Home): Outcome {
  if (!existsSync(home.dir)) return ok("The home folder has not been made yet.");
  const files = [...listFiles(home)].flatMap(([name, path]) => (isPrivate(name) ? path : []));
  const denied = [home.dir, ...files].filter((path) => !isUsable(path));
  const words = (paths: string[]): string => paths.map((path) => shellPath(home, path)).join(" ");
  if (denied.length > 0) {
    const mend = `sudo chown "$(id -u)" ${words(denied)} && chmod u+rw ${words(denied)}`;
    return fail(`You cannot read and write ${counted(denied.length, "path")}.`, mend);
  }
  const open = [home.dir, ...files].filter((path) => statSync(path).mode & 0o077);
  return open.length > 0
    ? fail(
        `Other users have access to ${counted(open.length, "private path")}.`,
        `chmod go-rwx ${words(open)}`,
      )
    : ok("Only you can read the conversation and the secrets.");
}

function isUsable(path: string): boolean {
  try {
    // A file of secrets may well be kept read-only.
    const written = path.endsWith(".jsonl") || statSync(path).isDirectory();
    accessSync(path, constants.R_OK | (written ? constants.W_OK : 0));
    return true;
  } catch {
    return false;
  }
}

export function checkLog(home: Home): Outcome {
  const faults: string[] = [];
  const log = new ConversationLog(home.conversation, { onWarning: (message) => faults.push(message) });
  let turns = 0;
  for (let page = log.after("", PAGE); page?.length; page = log.after(page.at(-1)?.cursor ?? "", PAGE))
    turns += page.length;
  const count = `${counted(turns, "turn")}.`;
  const { bavail, bsize } = statfsSync(existsSync(home.conversation) ? home.conversation : "/");
  if (turns > 0 && bavail * bsize < LITTLE_ROOM) {
    const room = `${count} The disk has only ${Math.floor((bavail * bsize) / 1e6)} MB free. Make room.`;
    return warn(room, `du -sh ${shellPath(home, home.dir)}/*`);
  }
  if (isForgetting(home)) return warn(`${count} A forgetting is unfinished.`, "mnemo memory reindex");
  const more = faults.length > 1 ? " Later lines have faults too." : "";
  return faults[0] ? warn(`${count} ${faults[0]}${more}`, edit(home, home.conversation)) : ok(count);
}
