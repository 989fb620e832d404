import { accessSync, constants, existsSync, statSync } from "node:fs";
import { type Home, storeOf } from "@mnemo/home/internal";
import { counted, fail, type Outcome, ok, shellPath } from "@mnemo/home/internal/checks";
import { kindOf, listFiles } from "../backup/contents.js";
import { allStores } from "../stores.js";

/** The names of other files stay out of the report, as they may be those of attachments. */
function isPrivate(name: string): boolean {
  if (kindOf(name) === "secret") return !name.startsWith("attachments/");
  return (
    !name.includes("/") && (name.endsWith(".jsonl") || typeof storeOf(allStores(), name)?.forget === "object")
  );
}

/** Checks that the user, and nobody else, can use the files that hold secrets or conversation. */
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
