import {
  type Home,
  listenForRedirect,
  MnemoError,
  type Redirect,
  type RedirectOptions,
} from "@mnemo/home/internal";
import type { AuthorizationServerMetadata, FetchLike } from "@modelcontextprotocol/client";
import type { ServerConfig } from "../server-config.js";
import { discover, requestChallenge } from "./discover.js";
import { hasOwnAuthorization } from "./provider.js";
import { checkAddress, joinScopes, oauthFetch, reasonOf } from "./requests.js";
import { CredentialFile, type OAuthGrant, tokensOf } from "./store.js";

export interface SignInOptions extends RedirectOptions {
  /** Shows the user the address of the page at which to sign in. */
  show(url: string): void | Promise<void>;
}

/**
 * Takes the user through OAuth with PKCE and stores the tokens. An attempt that fails leaves the old ones.
 *
 * @example
 * await signIn(home, files.find("notes"), { show: (url) => console.log(`Open ${url}`), signal });
 */
export async function signIn(home: Home, config: ServerConfig, options: SignInOptions): Promise<void> {
  const file = new CredentialFile(home, config);
  if (hasOwnAuthorization(config)) {
    throw new MnemoError(`${config.name} has an Authorization header, which is sent in place of a sign-in.`, {
      code: "mcp_no_oauth",
      hint: `To sign in, first remove that header from ${config.source}.`,
    });
  }
  checkSettings(config);
  let redirect: Redirect | undefined;
  try {
    redirect = await listenForRedirect(config.oauth?.redirectUri);
    const grant = await authorize(file, config, redirect, options);
    await file.update(() => ({ grant }));
  } catch (cause) {
    options.signal.throwIfAborted();
    if (cause instanceof MnemoError) throw cause;
    throw new MnemoError(`Cannot sign in to ${config.name}: ${reasonOf(cause)}.`, {
      code: "mcp_sign_in_failed",
      hint: `Check its url and oauth settings in ${config.source}, then try again.`,
      cause,
    });
  } finally {
    redirect?.close();
  }
}

/** Deletes a server's stored credentials. Resolves to whether the user was signed in. */
export async function signOut(home: Home, config: ServerConfig): Promise<boolean> {
  const file = new CredentialFile(home, config);
  const signedIn = file.read().grant?.tokens !== undefined;
  await file.update(() => undefined);
  return signedIn;
}

function checkSettings({ name, source, oauth = {} }: ServerConfig): void {
  const fault = (problem: string): MnemoError =>
    new MnemoError(`${source}, server ${name}: ${problem}.`, {
      code: "mcp_bad_oauth",
      hint: "Correct its oauth settings.",
    });
  for (const key of ["redirectUri", "clientMetadataUrl", "authorizationUrl", "tokenUrl"] as const) {
    const value = oauth[key];
    if (value !== undefined && !(URL.canParse(value) && value.includes(":/")))
      throw fault(`oauth.${key} is not a URL`);
  }
  if (!oauth.authorizationUrl !== !oauth.tokenUrl)
    throw fault("oauth.authorizationUrl and oauth.tokenUrl go together");
}

async function authorize(
  file: CredentialFile,
  config: ServerConfig,
  redirect: Redirect,
  options: SignInOptions,
): Promise<OAuthGrant> {
  const sdk = await import("@modelcontextprotocol/client");
  const fetchFn = oauthFetch(file.url, options.signal);
  const { challenge: noted, grant: old } = file.read();
  const challenged = await requestChallenge(config, file.url, fetchFn);
  const metadataUrl = challenged?.metadataUrl ?? noted?.metadataUrl;
  const { authority, resource, scopesSupported } = await discover(config, file.url, { metadataUrl }, fetchFn);
  checkAddress(authority.authorization_endpoint, file.url);

  // With `oauth.issuer` set, any address can claim that name, so the token endpoint's origin is compared too.
  const moved = old && describeIssuer(old.authority) !== describeIssuer(authority);
  if (moved && config.oauth?.clientSecret && config.oauth.clientId === old.client.client_id) {
    const { name } = config;
    throw new MnemoError(
      `${name} now signs in at ${describeIssuer(authority)}, not at ${describeIssuer(old.authority)}.`,
      {
        code: "mcp_issuer_changed",
        hint: `If that address may have your client secret, first run: mnemo mcp auth ${name} --logout`,
      },
    );
  }
  const wanted =
    config.oauth?.scopes?.join(" ") || joinScopes(moved ? "" : old?.scope, challenged?.scope, noted?.scope);
  const offline = authority.scopes_supported?.includes("offline_access") ? "offline_access" : undefined;
  const needed = wanted ?? scopesSupported;
  const scope = needed ? joinScopes(needed, offline) : undefined;

  const client = await clientFor(config, authority, { redirectUri: redirect.uri, scope, fetchFn });
  const common = { metadata: authority, clientInformation: client, resource };
  const { authorizationUrl, codeVerifier } = await sdk.startAuthorization(authority.issuer, {
    ...common,
    redirectUrl: redirect.uri,
    state: redirect.state,
    ...(scope && { scope }),
  });
  await options.show(authorizationUrl.href);

  const reply = await redirect.reply(options);
  const iss = reply.get("iss") ?? undefined;
  sdk.validateAuthorizationResponseIssuer({
    iss,
    expectedIssuer: authority.issuer,
    issParameterSupported: authority.authorization_response_iss_parameter_supported === true,
  });
  const authorizationCode = reply.get("code");
  if (!authorizationCode) {
    const reason = reasonOf(reply.get("error_description") ?? reply.get("error"));
    throw new MnemoError(`The sign-in to ${config.name} was refused: ${reason}.`, {
      code: "mcp_sign_in_refused",
      hint: "Try again, and allow access when the page asks.",
    });
  }
  const tokens = await sdk.exchangeAuthorization(authority.issuer, {
    ...common,
    authorizationCode,
    ...(iss && { iss }),
    codeVerifier,
    redirectUri: redirect.uri,
    fetchFn,
  });
  return { authority, client, resource, scope, tokens: tokensOf(tokens) };
}

function describeIssuer({ issuer, token_endpoint }: OAuthGrant["authority"]): string {
  const { origin } = new URL(token_endpoint);
  return `${issuer}/`.startsWith(`${origin}/`) ? issuer : `${issuer} by way of ${origin}`;
}

/** Registers anew at each sign-in: the port differs, and an issuer reports an expired client only in the browser. */
async function clientFor(
  { name, source, oauth = {} }: ServerConfig,
  authority: AuthorizationServerMetadata,
  { redirectUri, scope, fetchFn }: { redirectUri: string; scope: string | undefined; fetchFn: FetchLike },
): Promise<OAuthGrant["client"]> {
  if (oauth.clientId) return { client_id: oauth.clientId, client_secret: oauth.clientSecret };
  if (oauth.clientMetadataUrl && authority.client_id_metadata_document_supported) {
    return { client_id: oauth.clientMetadataUrl };
  }
  if (!authority.registration_endpoint) {
    throw new MnemoError(`${name} accepts only clients that were registered beforehand.`, {
      code: "mcp_client_needed",
      hint: `Register one with ${authority.issuer}, then set oauth.clientId and oauth.redirectUri in ${source}.`,
    });
  }
  const { registerClient } = await import("@modelcontextprotocol/client");
  const methods = authority.token_endpoint_auth_methods_supported;
  const method = ["none", "client_secret_basic", "client_secret_post"].find(
    (m) => methods?.includes(m) ?? true,
  );
  return registerClient(authority.issuer, {
    metadata: authority,
    clientMetadata: {
      client_name: "mnemo",
      application_type: "native",
      redirect_uris: [redirectUri],
      grant_types: ["authorization_code", "refresh_token"],
      response_types: ["code"],
      token_endpoint_auth_method: method,
      scope,
    },
    fetchFn,
  });
}
