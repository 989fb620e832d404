import { opendirSync } from "node:fs";
import { type MnemoError, toMnemoError } from "./error.js";
import type { Home } from "./home.js";
import { userHomeOf } from "./home.js";
import type { LiveSettings } from "./settings/live.js";
import type { Settings } from "./settings/settings.js";

export type Outcome =
  { status: "ok" | "skip"; detail: string } | { status: "warn" | "fail"; detail: string; fix: string };

/** One line of the doctor's report. */
export type Finding = { check: string } & Outcome;

/** One outcome, or a finding for each of several things. */
type CheckResult = Outcome | Finding[] | Promise<Outcome | Finding[]>;

/** A part of `mnemo doctor`. It changes nothing. One that runs with the settings is skipped while they are broken. */
export type Check = {
  name: string;
  /** The shell command that mends an error that the check throws. */
  fix(home: Home, error: MnemoError): string;
  /** It is left out of the report unless this is true. */
  onlyIf?(settings: Settings): boolean;
} & ({ run(home: Home): CheckResult } | { runWithSettings(home: Home, settings: LiveSettings): CheckResult });

/** The part works. */
export const ok = (detail: string): Outcome => ({ status: "ok", detail });
/** The part is not in use, or could not be tried. */
export const skip = (detail: string): Outcome => ({ status: "skip", detail });
/** The part works, and wants the shell command `fix`. */
export const warn = (detail: string, fix: string): Outcome => ({ status: "warn", detail, fix });
/** The part is broken, and the shell command `fix` mends it. */
export const fail = (detail: string, fix: string): Outcome => ({ status: "fail", detail, fix });

/** Such as "1 turn" or "2 turns". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** An error's message and its hint. */
export function explain(error: unknown): string {
  const { message, hint } = toMnemoError(error);
  return `${message} ${hint}`;
}

const quoted = (word: string): string =>
  /^[\w./@+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** A path as one word for a shell, which where possible does not name the user. */
export function shellPath(home: Home, path: string): string {
  const roots = [
    [userHomeOf(home.env).replace(/\/+$/, ""), "~"],
    [home.env.MNEMO_HOME ? home.dir : "", '"$MNEMO_HOME"'],
  ];
  const [root = "", name = ""] =
    roots.find(([folder]) => folder && `${path}/`.startsWith(`${folder}/`)) ?? [];
  return name + quoted(path.slice(root.length));
}

/** The shell command that opens a file in the user's editor. */
export const edit = (home: Home, path: string): string => `\${EDITOR:-vi} ${shellPath(home, path)}`;

/** Checks that each folder of a list can be read. `effect` starts the failure's sentence, and `remove` unlists a folder. */
export function checkFolders(
  home: Home,
  listed: { folder: string; missing?: boolean }[],
  effect: string,
  remove: string,
): Outcome {
  if (listed.length === 0) return skip("There is no folder.");
  const lost = listed.flatMap(({ folder, missing }) => (missing || !isReadable(folder) ? folder : []));
  if (lost.length === 0) return ok(`${counted(listed.length, "folder")}.`);
  return fail(
    `${effect} ${lost.join(", ")}: gone, replaced or closed to you.`,
    `${lost.map((folder) => `${remove} ${shellPath(home, folder)}`).join(" && ")}  # or put it back`,
  );
}

function isReadable(folder: string): boolean {
  try {
    opendirSync(folder).closeSync();
    return true;
  } catch {
    return false;
  }
}
