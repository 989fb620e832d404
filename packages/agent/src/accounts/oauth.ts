import { MnemoError, type StoredAccount } from "@mnemo/home";
import * as z from "zod";
import { dispatcherFor } from "../http/dispatcher.js";
import type { OAuthClient } from "../types.js";

const WAIT_MS = 15_000;

export type Tokens = Pick<StoredAccount, "access_token" | "refresh_token" | "expires_at">;

/** The server's own refusal. `reason` is its code, such as `invalid_grant`. */
export class OAuthRefusal extends MnemoError {
  constructor(readonly reason: string) {
    super(`The sign-in server refused: ${/^[\w.-]{1,64}$/.test(reason) ? reason : "no reason given"}.`, {
      code: "oauth_refused",
      hint: "Run mnemo login again. If it recurs, check the provider's oauth section in config.toml.",
    });
  }
}

const refusal = z.object({ error: z.string() });
const granted = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  refresh_token: z.string().nullish(),
  expires_in: z.coerce.number().positive().max(1e10).optional().catch(undefined),
});

/** It takes no signal: a refresh that is cut off may have spent the only refresh token. */
export async function postForm<T>(
  client: OAuthClient,
  address: string,
  fields: Record<string, string | undefined>,
  schema: z.ZodType<T>,
): Promise<T> {
  const { origin, pathname, search } = new URL(address);
  const unusable = (problem: string): MnemoError =>
    new MnemoError(`The sign-in server at ${origin} ${problem}.`, {
      code: "oauth_unavailable",
      hint: "Try again, or check the addresses in the provider's oauth section in config.toml.",
    });
  const form = Object.entries({ client_id: client.client_id, client_secret: client.secret, ...fields });
  const request = {
    origin,
    path: pathname + search,
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded", accept: "application/json" },
    body: String(new URLSearchParams(form.filter((field): field is [string, string] => Boolean(field[1])))),
    signal: AbortSignal.timeout(WAIT_MS),
    maxRedirections: 0,
  };
  const { statusCode, body } = await dispatcherFor(address)
    .request(request)
    .catch(() => Promise.reject(unusable("cannot be reached")));
  const answer = await body.json().catch(() => undefined);
  const refused = refusal.safeParse(answer).data;
  if (refused && statusCode < 500 && statusCode !== 429) throw new OAuthRefusal(refused.error);
  const parsed = schema.safeParse(answer);
  if (!parsed.success) throw unusable(`gave no usable answer (HTTP ${statusCode})`);
  return parsed.data;
}

export async function requestTokens(client: OAuthClient, grant: Record<string, string>): Promise<Tokens> {
  const asked = Date.now();
  const { access_token, refresh_token, expires_in } = await postForm(
    client,
    client.token_url,
    grant,
    granted,
  );
  return {
    access_token,
    // A server that does not rotate the refresh token does not send it again.
    refresh_token: refresh_token || grant.refresh_token,
    expires_at: expires_in ? new Date(asked + expires_in * 1000).toISOString() : undefined,
  };
}
