import { basename, sep } from "node:path";
import type { Environment } from "@mnemo/home";
import { reference } from "./entry.js";

export interface VariableScope {
  variables: Environment;
  userHome: string;
  /** What `${workspaceFolder}` stands for. */
  folder: string | undefined;
}

/** A bare name counts only in capitals and at the start of a word, so that `pa$SWORD` and `$1` stay as they are. */
const REFERENCE = /(\$?)\$\{([^{}]+)\}|(?<![\w$])(\$?)\$([A-Z_][A-Z\d_]+)\b/g;

/** Expands once: a value is never read for further variables. Names that are unset join `unset`, and stay as written. */
export function expand(
  text: string,
  scope: VariableScope,
  unset: Set<string>,
  leave: readonly string[] = [],
): string {
  return text
    .replace(/^~(?=\/|$)/, reference("userHome"))
    .replace(REFERENCE, (whole, doubled?: string, braced?: string, bareDoubled?: string, bare?: string) => {
      if (doubled || bareDoubled) return whole.slice(1);
      if (bare !== undefined && leave.includes(bare)) return whole;
      const [, kind, id, fallback] =
        /^(?:(env|input):(?!-))?([\w./-]+)(?::-(.*))?$/s.exec(braced ?? bare ?? "") ?? [];
      if (id === undefined) return whole;
      const name = kind === "input" ? id.toUpperCase().replace(/\W/g, "_") : id;
      const value = lookUp(name, scope) ?? fallback;
      if (value === undefined) unset.add(name);
      return value ?? whole;
    });
}

function lookUp(name: string, { variables, userHome, folder }: VariableScope): string | undefined {
  if (name === "userHome") return userHome;
  if (name === "workspaceFolder") return folder;
  if (name === "workspaceFolderBasename") return folder && basename(folder);
  if (name === "pathSeparator" || name === "/") return sep;
  // Names in secrets.env are kept in capitals.
  const key = [name, name.toUpperCase()].find((one) => Object.hasOwn(variables, one));
  return key && variables[key];
}
