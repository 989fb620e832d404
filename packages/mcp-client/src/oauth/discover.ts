import { MnemoError } from "@mnemo/home";
import type { AuthorizationServerMetadata, FetchLike } from "@modelcontextprotocol/client";
import type { ServerConfig } from "../server-config.js";
import { challengeOf, reasonOf } from "./requests.js";
import type { Challenge } from "./store.js";

export interface Discovery {
  authority: AuthorizationServerMetadata;
  /** The server's own name for itself, which its tokens are issued for. */
  resource: string;
  scopesSupported?: string | undefined;
}

/** Sends a request with no token, and returns what the server's refusal asks for. */
export async function requestChallenge(
  { endpoint }: ServerConfig,
  url: string,
  fetchFn: FetchLike,
): Promise<Challenge | undefined> {
  const headers = new Headers("headers" in endpoint ? endpoint.headers : {});
  headers.set("accept", "application/json, text/event-stream");
  headers.set("content-type", "application/json");
  const ping = { method: "POST", body: JSON.stringify({ jsonrpc: "2.0", id: 0, method: "ping" }) };
  const request = endpoint.transport === "http" ? ping : {};
  const response = await fetchFn(url, { ...request, headers, redirect: "manual" });
  await response.body?.cancel();
  return challengeOf(response);
}

/** Finds who issues the server's tokens, and checks that both are who they claim to be. */
export async function discover(
  config: ServerConfig,
  url: string,
  { metadataUrl }: Challenge,
  fetchFn: FetchLike,
): Promise<Discovery> {
  const sdk = await import("@modelcontextprotocol/client");
  const { authorizationUrl, tokenUrl } = config.oauth ?? {};
  if (authorizationUrl && tokenUrl) {
    const endpoints = { authorization_endpoint: authorizationUrl, token_endpoint: tokenUrl };
    const authority = { issuer: new URL(tokenUrl).origin, ...endpoints, response_types_supported: ["code"] };
    return { authority, resource: canonical(url) };
  }

  const found = await sdk.discoverOAuthServerInfo(url, {
    fetchFn,
    // `checkIssuer` does that, and accepts more spellings.
    skipIssuerMetadataValidation: true,
    ...(metadataUrl && { resourceMetadataUrl: new URL(metadataUrl) }),
  });
  const { authorizationServerMetadata: authority, resourceMetadata } = found;
  if (!authority) {
    throw new MnemoError(`${config.name} does not say where to sign in.`, {
      code: "mcp_no_oauth",
      hint: `If it takes a token, add an Authorization header in ${config.source}. If it has OAuth, set oauth.authorizationUrl and oauth.tokenUrl there.`,
    });
  }
  checkIssuer(config, found.authorizationServerUrl, authority.issuer);
  const resource = resourceMetadata?.resource ?? canonical(url);
  if (!sdk.checkResourceAllowed({ requestedResource: url, configuredResource: resource })) {
    throw new Error(`it asks for a token that is meant for ${resource}`);
  }
  if (!authority.code_challenge_methods_supported?.includes("S256")) {
    throw new Error(`${authority.issuer} does not offer PKCE with S256, which keeps a stolen code useless`);
  }
  return { authority, resource, scopesSupported: resourceMetadata?.scopes_supported?.join(" ") };
}

/** A trailing slash is ignored: both spellings lead to one document, and many services mix them. */
function checkIssuer({ name, source, oauth }: ServerConfig, named: string, claimed: string): void {
  const bare = (issuer: string): string => issuer.replace(/\/$/, "");
  if ([named, oauth?.issuer].some((issuer) => issuer && bare(issuer) === bare(claimed))) return;
  throw new MnemoError(
    `${name} signs in at ${reasonOf(named)}, which claims to be the issuer ${reasonOf(claimed)}.`,
    {
      code: "mcp_issuer_mismatch",
      hint: `Go on only if both belong to one service: then set oauth.issuer to the second in ${source}.`,
    },
  );
}

/** Without the query, which may hold a key. */
function canonical(url: string): string {
  const { origin, pathname } = new URL(url);
  return pathname === "/" ? origin : origin + pathname;
}
