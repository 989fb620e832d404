import { parse, TomlError } from "smol-toml";
import type * as z from "zod";
import { MnemoError } from "../error.js";
import { pasteHint } from "../files/paste-hint.js";
import { readText } from "../files/text.js";
import type { Environment, Home } from "../home.js";
import { accountsFile, readAccounts, type StoredAccounts } from "../secrets/accounts.js";
import { readVariables } from "../secrets/store.js";
import { configSchema } from "./schema.js";
import { suggestKey } from "./suggest.js";
import { FORMER_NAMES, VARIABLES } from "./variables.js";

export type Settings = z.infer<typeof configSchema> & {
  /** The environment laid over `secrets.env`: where keys are looked up. */
  readonly variables: Environment;
  /** What `mnemo login` has stored: where keys are looked up last. */
  readonly accounts: StoredAccounts;
};

type Table = Record<string, unknown>;

/** Reads the settings afresh. The environment beats `secrets.env`, which beats `config.toml`. */
export function loadSettings(home: Home): Settings {
  const variables = readVariables(home);
  const text = readText(home.config) ?? "";
  const table = parseToml(text, home.config);
  const setBy = new Map<string, string>();
  for (const [key, present] of Object.entries(VARIABLES)) {
    const variable = [present, ...(FORMER_NAMES[present] ?? [])].find(
      (name) => variables[name] !== undefined,
    );
    if (variable === undefined) continue;
    assign(table, key.split("."), variables[variable] ?? "");
    setBy.set(key, variable);
  }

  // Compiling the schema would delay every start, and the settings are read too seldom to gain from it.
  const result = configSchema.safeParse(table, { jitless: true });
  if (result.success) return { ...result.data, variables, accounts: readAccounts(accountsFile(home)) };

  // A misspelt key is an error, not a warning: ignoring `stor = false` would send private talk to be stored.
  const [issue] = result.error.issues as [z.core.$ZodIssue];
  const unknown = issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
  const path = [...issue.path.map(String), ...unknown];
  const key = path.join(".");
  const variable = setBy.get(key);
  const problem = unknown.length > 0 ? "there is no such setting" : issue.message;
  if (variable) {
    throw badSetting(`${variable}: ${problem}.`, `Correct or unset ${variable}.`);
  }
  const meant = unknown.length > 0 ? suggestKey(path) : undefined;
  const hint =
    /(key|token)$/i.test(unknown[0] ?? "") && !meant?.includes("_tokens")
      ? `Keys and tokens belong in ${home.secrets}, as NAME=value.`
      : meant
        ? `Did you mean ${meant}?`
        : "Correct or remove that line. A top-level key must stand above the first [section].";
  throw badSetting(`${home.config}, line ${lineOf(text, path)}: ${key}: ${problem}.`, hint);
}

const badSetting = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "bad_setting", hint });

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

function parseToml(text: string, name: string): Table {
  try {
    return foldKeys(parse(text), (path) =>
      badSetting(
        `${name}, line ${lineOf(text, path)}: ${path.join(".")}: this is set twice, in two spellings.`,
        "Keep one of them.",
      ),
    );
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which is not ours to repeat.
    const problem = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    const hint = pasteHint(text, error.line) ?? 'Correct that line. Text needs quotes: model = "name".';
    throw badSetting(`${name}, line ${error.line}: ${problem}.`, hint);
  }
}

/** Lets `History-Turns` mean `history_turns`. The names of providers only lose their case, and servers keep theirs. */
function foldKeys(table: Table, clash: (path: string[]) => Error, path: string[] = []): Table {
  if (path.join() === "mcp_servers") return table;
  const seen = new Set<string>();
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => {
      const folded = path.join() === "providers" ? key.toLowerCase() : key.toLowerCase().replaceAll("-", "_");
      if (seen.has(folded)) throw clash([...path, folded]);
      seen.add(folded);
      const fold = (item: unknown): unknown =>
        isTable(item) ? foldKeys(item, clash, [...path, folded]) : item;
      return [folded, Array.isArray(value) ? value.map(fold) : fold(value)];
    }),
  );
}

function assign(table: Table, [key = "", ...rest]: string[], value: string): void {
  if (rest.length === 0) table[key] = value;
  else {
    table[key] ??= {};
    if (isTable(table[key])) assign(table[key], rest, value);
  }
}

/** Follows a key's parts down the file: each stands on or after the line of the one before. */
function lineOf(text: string, path: string[]): number {
  const lines = text.split("\n").map((line) => line.replace(/#.*|=(?!\s*\{).*/, "").toLowerCase());
  const plain = (word: string): string => word.replaceAll("-", "_");
  let at = 0;
  for (const [depth, part] of path.entries()) {
    if (/^\d+$/.test(part)) {
      // This counts sections such as [[hooks]]. An item of a plain list is given its key's line.
      const heading = `[[${path.slice(0, depth).join(".")}]]`;
      const starts = lines.flatMap((line, index) =>
        plain(line).replace(/\s/g, "") === heading ? [index] : [],
      );
      at = starts[Number(part)] ?? at;
      continue;
    }
    const found = lines.findIndex(
      (line, index) => index >= at && plain(line).split(/\W+/).includes(plain(part)),
    );
    at = Math.max(at, found);
  }
  return at + 1;
}
