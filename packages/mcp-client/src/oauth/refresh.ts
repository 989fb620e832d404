import { MnemoError } from "@mnemo/home";
import type { ServerConfig } from "../server-config.js";
import { oauthFetch, reasonOf } from "./requests.js";
import { type CredentialFile, type StoredTokens, tokensOf } from "./store.js";

/** The answers after which a refresh token will never work again, whatever their status. */
const FINAL = /^(invalid_(grant|client|token)|unauthorized_client|(bad|invalid)_refresh_token)$/;

/** Many issuers refuse a dead token with another code than `invalid_grant`, or with none. */
const isFinal = (code: string, status: number | undefined): boolean =>
  FINAL.test(code) || (status === 400 && code !== "temporarily_unavailable");

/**
 * Replaces the access token `stale`, or finds that another caller has. A refresh token may work only once, so it is
 * spent under the lock, and no caller's cancellation can lose its successor. `undefined` means signed out.
 */
export async function refresh(
  file: CredentialFile,
  config: ServerConfig,
  stale: string | undefined,
): Promise<StoredTokens | undefined> {
  const { OAuthError, refreshAuthorization } = await import("@modelcontextprotocol/client");
  const { grant } = await file.update(async (stored) => {
    const { grant } = stored;
    if (!grant?.tokens?.refresh_token || grant.tokens.access_token !== stale) return stored;
    const { clientId, clientSecret } = config.oauth ?? {};
    const configured = clientId === grant.client.client_id && clientSecret;
    let status: number | undefined;
    try {
      const renewed = await refreshAuthorization(grant.authority.issuer, {
        metadata: grant.authority,
        clientInformation: configured ? { ...grant.client, client_secret: clientSecret } : grant.client,
        refreshToken: grant.tokens.refresh_token,
        resource: grant.resource,
        async fetchFn(url, init) {
          const response = await oauthFetch(file.url)(url, init);
          status = response.status;
          return response;
        },
      });
      return { ...stored, grant: { ...grant, tokens: tokensOf(renewed) } };
    } catch (cause) {
      if (cause instanceof OAuthError && isFinal(cause.code, status)) {
        return { ...stored, grant: { ...grant, tokens: undefined } };
      }
      throw new MnemoError(`Cannot renew the sign-in to ${config.name}: ${reasonOf(cause)}.`, {
        code: "mcp_refresh_failed",
        hint: `The next request tries again. If this lasts, run: mnemo mcp auth ${config.name}`,
        cause,
      });
    }
  });
  const tokens = grant?.tokens;
  return tokens?.refresh_token || tokens?.access_token !== stale ? tokens : undefined;
}
