import { checkFormat, locateHome } from "@mnemo/home/internal";
import { tell } from "@mnemo/terminal/output";

/** These explain a newer home, check for themselves, or stop what runs on it. */
const ANY_FORMAT = /^(doctor|restore|hearth stop|service (list|uninstall))$/;
const ON_FILES =
  /^(memory (import|export|upload|attach|detach|reindex)|anchor|audit|backup|restore|workspace|mcp|whoami|logout)\b/;

/** Refuses a home in a newer format, and warns where a command's files are not those of the hearth in use. */
export async function checkHomeFor(command: string): Promise<void> {
  const home = locateHome();
  if (!ANY_FORMAT.test(command)) checkFormat(home);
  if (!ON_FILES.test(command)) return;
  const { findTarget } = await import("./target.js");
  // Broken settings must not stand in the way of a backup or a restore.
  const target = await findTarget(home).catch(() => undefined);
  if (!target || target.local) return;
  tell(
    `warning: your hearth is on ${target.settings.hearth.host}, but this works only on this machine's home, ${home.dir}. For the hearth's, run it there.`,
  );
}
