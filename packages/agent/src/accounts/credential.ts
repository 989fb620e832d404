import { changeAccounts, readAccounts, type StoredAccount, toMnemoError } from "@mnemo/home/internal";
import { Failure } from "../failure/failure.js";
import type { ModelTarget } from "../types.js";

const REFRESH_EARLY_MS = 60_000;

/** The provider's stored accounts. They are read afresh, as another process may have renewed a token. */
export function accountsOf({ accounts, provider }: ModelTarget): StoredAccount[] {
  if (!accounts) return [];
  const { list, problem } = readAccounts(accounts.file);
  if (problem) throw problem;
  return list.filter((account) => account.provider === provider);
}

/** The target with this account's key or token. A token is renewed if it is about to expire, or is the `refused` one. */
export async function withAccount(
  target: ModelTarget,
  account: StoredAccount,
  refused?: string,
): Promise<ModelTarget> {
  const { id, label, key } = account;
  const signedIn = { ...target, account: { id, label, oauth: !key } };
  return { ...signedIn, apiKey: key ?? (await accessToken(signedIn, account, refused)) };
}

async function accessToken(
  target: ModelTarget,
  seen: StoredAccount,
  refused?: string,
): Promise<string | undefined> {
  const { file, oauth } = target.accounts ?? {};
  const endsWithin = (ms: number): boolean =>
    seen.access_token === refused || Date.parse(seen.expires_at ?? "") - ms <= Date.now();
  if (!file || !oauth || !endsWithin(REFRESH_EARLY_MS)) return seen.access_token;
  try {
    return await changeAccounts(file, async (list) => {
      const account = list.find(({ id }) => id === seen.id);
      // Whoever held the lock before may have renewed it. Using a refresh token twice can end the sign-in.
      if (account?.refresh_token && account.access_token === seen.access_token) {
        const { refresh } = await import("./oauth.js");
        Object.assign(account, await refresh(oauth, account.refresh_token));
      }
      return account?.access_token;
    });
  } catch (error) {
    if (!endsWithin(0)) return seen.access_token;
    const { code, message } = toMnemoError(error);
    throw new Failure(code === "oauth_refused" ? "bad_key" : "unreachable", message).at(target);
  }
}
