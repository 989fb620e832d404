import { randomBytes } from "node:crypto";
import { MnemoError } from "../error.js";
import { writeAtomic } from "../files/atomic.js";
import { withLock } from "../files/lock.js";
import { readText } from "../files/text.js";
import type { Environment, Home } from "../home.js";
import { parseEnvFile, setInEnvFile } from "./env-file.js";

/** The variables in `secrets.env`. */
export function readSecrets(home: Home): Record<string, string> {
  return parseEnvFile(readText(home.secrets) ?? "", home.secrets);
}

/** The environment laid over `secrets.env`. A blank variable counts as unset. */
export function readVariables(home: Home): Environment {
  const variables: Record<string, string> = {};
  for (const source of [readSecrets(home), home.env]) {
    for (const [name, value] of Object.entries(source)) {
      if (value?.trim()) variables[name] = value.trim();
    }
  }
  return variables;
}

/** Sets one variable in `secrets.env`, and keeps its other lines. */
export async function saveSecret(home: Home, variable: string, value: string): Promise<void> {
  if (/[\p{Cc}\s]/u.test(value) || value === "") {
    throw new MnemoError(`The value for ${variable} is empty, or has a space or a control character in it.`, {
      code: "bad_secret",
      hint: "Paste the key alone.",
    });
  }
  await withLock(`${home.secrets}.lock`, () => write(home, variable, value));
}

/** A token from the environment or `secrets.env`, generated and saved there on first use. */
export async function ensureToken(
  home: Home,
  variable: "APP_AUTH_TOKEN" | "MCP_AUTH_TOKEN",
): Promise<string> {
  const known = (): string | undefined => readVariables(home)[variable];
  // A streamed reply holds back whatever could begin a secret, so a random first letter would delay random words.
  const generate = (): string => write(home, variable, `mnemo_${randomBytes(32).toString("hex")}`);
  return known() ?? withLock(`${home.secrets}.lock`, () => known() ?? generate());
}

function write(home: Home, variable: string, value: string): string {
  writeAtomic(home.secrets, setInEnvFile(readText(home.secrets) ?? "", variable, value));
  return value;
}
