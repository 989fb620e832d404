import * as z from "zod";
import { type MnemoError, toMnemoError } from "../error.js";
import { writeAtomic } from "../files/atomic.js";
import { parseJson } from "../files/json.js";
import { withLock } from "../files/lock.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";

const secret = z.string().regex(/^[!-~]+$/, "expected the secret alone, with no space in it");
const account = z
  .looseObject({
    id: z.string().min(1),
    provider: z.string().trim().toLowerCase(),
    label: z.string().min(1),
    key: secret.optional(),
    access_token: secret.optional(),
    refresh_token: z.string().optional(),
    expires_at: z.string().optional(),
  })
  .refine(({ key, access_token }) => key ?? access_token, "expected a key or an access_token");
const document = z.looseObject({ accounts: z.array(account).default([]) });

/** A key or an OAuth sign-in for a model provider. Its `id` outlasts a refresh of its tokens. */
export type StoredAccount = z.infer<typeof account>;

export interface StoredAccounts {
  readonly file: string;
  readonly list: readonly StoredAccount[];
  /** Why the file cannot be read. That stops only what needs an account. */
  readonly problem?: MnemoError;
}

export const accountsFile = (home: Home): string => home.path("accounts.json");

function read(file: string): z.infer<typeof document> {
  const text = readText(file);
  return text?.trim() ? parseJson(text, document, file) : { accounts: [] };
}

/** Reads `accounts.json`. It never throws: a damaged file gives no accounts and a `problem`. */
export function readAccounts(file: string): StoredAccounts {
  try {
    return { file, list: read(file).accounts };
  } catch (error) {
    return { file, list: [], problem: toMnemoError(error) };
  }
}

/** Lets `edit` change the list in place, while no other process can, and saves what it changed. */
export function changeAccounts<T>(file: string, edit: (list: StoredAccount[]) => T | Promise<T>): Promise<T> {
  return withLock(`${file}.lock`, async () => {
    const content = read(file);
    const before = JSON.stringify(content);
    const result = await edit(content.accounts);
    if (JSON.stringify(content) !== before) writeAtomic(file, `${JSON.stringify(content, null, 2)}\n`);
    return result;
  });
}
