import { chmodSync, mkdirSync, statSync } from "node:fs";
import { fileError } from "./error.js";
import { pinHome } from "./files/folders.js";
import { checkFormat, recordFormat } from "./format.js";
import { type Environment, type Home, locateHome } from "./home.js";

/**
 * Finds the home folder, creates it if need be, and closes it to other users. A newer format is refused.
 * If the folder later goes, writing to it fails with `home_gone`.
 *
 * @example
 * const settings = loadSettings(openHome());
 */
export function openHome(env: Environment = process.env): Home {
  const home = locateHome(env);
  const recorded = checkFormat(home);
  try {
    mkdirSync(home.dir, { recursive: true, mode: 0o700 });
    const { mode, uid } = statSync(home.dir);
    const sticky = mode & 0o1000;
    if (mode & 0o077 && !sticky && uid === process.getuid?.()) chmodSync(home.dir, 0o700);
  } catch (cause) {
    throw fileError("create the home folder", home.dir, cause);
  }
  pinHome(home.dir);
  if (!recorded) recordFormat(home);
  return home;
}
