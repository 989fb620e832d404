import { createHash, randomUUID } from "node:crypto";
import {
  changeAccounts,
  type Home,
  loadSettings,
  MnemoError,
  type StoredAccount,
  toMnemoError,
} from "@mnemo/home/internal";
import { findEndpoint, oauthClientOf } from "../providers.js";
import { endCooldown } from "./cooldowns.js";
import type { SignInOptions } from "./oauth.js";
import { sourcesOf } from "./status.js";

/** An account that has just been stored. */
export interface Login {
  provider: string;
  label: string;
  /** Why the account may not work, or may not be the one that is used. */
  warnings: string[];
}

interface AccountName {
  provider: string;
  /** An account that has this label already is replaced. */
  label?: string;
}

/** Checks a key against its provider, and stores it. Adding one twice changes nothing. */
export async function logInWithKey(
  home: Home,
  { key: pasted, check = true, ...name }: AccountName & { key: string; check?: boolean },
): Promise<Login> {
  const endpoint = findEndpoint(loadSettings(home), name.provider);
  const { provider } = endpoint;
  const key = pasted
    .trim()
    .replace(/^(export\s+)?[A-Z\d_]+_(KEY|TOKEN)\s*=\s*|^Bearer\s+/, "")
    .replace(/^(["'])(.*)\1$/, "$2");
  if (!/^[!-~]{1,4096}$/.test(key)) {
    throw new MnemoError(
      "That is not a key: it is empty, too long, or has a space or an odd character in it.",
      {
        code: "bad_key",
        hint: "Give the key alone. Nothing was stored.",
      },
    );
  }
  const warnings: string[] = [];
  try {
    if (check)
      await (await import("./list-models.js")).checkCredential({ ...endpoint, model: "any", apiKey: key });
  } catch (error) {
    const { code, message } = toMnemoError(error);
    // Both show that the provider knows the key.
    if (code === "no_credits" || code === "rate_limited") warnings.push(message);
    else {
      const cure =
        code === "bad_key"
          ? "Copy the whole key, and try again."
          : `mnemo login ${provider} --no-check stores it unchecked.`;
      throw new MnemoError(message, { code, hint: `Nothing was stored. ${cure}` });
    }
  }
  // The same key is the same account after a logout too, so that what it stored can still be deleted.
  const id = createHash("sha256").update(`${provider} ${key}`).digest("hex").slice(0, 16);
  return store(home, { ...name, provider }, { id, key }, warnings);
}

/** Signs in with the OAuth client that the user has configured for the provider. */
export async function logInWithOAuth(home: Home, options: AccountName & SignInOptions): Promise<Login> {
  const settings = loadSettings(home);
  const { provider } = findEndpoint(settings, options.provider);
  if (settings.accounts.problem) throw settings.accounts.problem;
  const client = oauthClientOf(settings, provider);
  const device = options.device || !client?.authorization_url;
  const address = device ? client?.device_url : client?.authorization_url;
  if (!client || !address) {
    throw new MnemoError(`${provider} is not set up for ${client ? "a device code" : "OAuth"}.`, {
      code: "bad_setting",
      hint: `Give your own client_id, token_url and device_url under [providers.${provider}.oauth] in config.toml.`,
    });
  }
  const { byDeviceCode, byPkce } = await import("./oauth.js");
  const tokens = await (device ? byDeviceCode : byPkce)(client, options);
  const cannotRenew = tokens.expires_at && !tokens.refresh_token;
  const warnings = cannotRenew
    ? [`It ends at ${tokens.expires_at}, as no refresh token came. The scope may need offline_access.`]
    : [];
  return store(home, { provider, label: options.label }, { id: randomUUID(), ...tokens }, warnings);
}

async function store(
  home: Home,
  { provider, label: wanted }: AccountName,
  secret: Pick<StoredAccount, "id" | "key" | "access_token" | "refresh_token" | "expires_at">,
  warnings: string[],
): Promise<Login> {
  const settings = loadSettings(home);
  const label = await changeAccounts(settings.accounts.file, (list) => {
    const own = list.filter((account) => account.provider === provider);
    let number = 1;
    while (own.some(({ label }) => label === `account-${number}`)) number++;
    const label = wanted?.trim() || (own.find(({ id }) => id === secret.id)?.label ?? `account-${number}`);
    const [replaced, duplicate] = own.filter(
      (account) => account.id === secret.id || account.label === label,
    );
    // A sign-in under an old label is that account signed in anew.
    const id = replaced && !replaced.key && !secret.key ? replaced.id : secret.id;
    list[replaced ? list.indexOf(replaced) : list.length] = { provider, label, ...secret, id };
    if (duplicate) list.splice(list.indexOf(duplicate), 1);
    endCooldown(id);
    return label;
  });
  const [first] = sourcesOf(home, settings, provider);
  if (first?.source === "environment") {
    warnings.push(
      `${first.name} in the environment comes first. To use this account, unset it and restart the hearth.`,
    );
  } else if (first?.source === "secrets.env") {
    warnings.push(`${first.name} in ${home.secrets} comes first. To use this account, remove that line.`);
  }
  return { provider, label, warnings };
}

/** Removes a provider's stored accounts, or the one with this label. Gives the labels of those removed. */
export function logOut(home: Home, { provider, label }: AccountName): Promise<string[]> {
  return changeAccounts(loadSettings(home).accounts.file, (list) => {
    const leaving = list.filter(
      (account) => account.provider === provider.toLowerCase() && (label ?? account.label) === account.label,
    );
    for (const account of leaving) list.splice(list.indexOf(account), 1);
    return leaving.map((account) => account.label);
  });
}
