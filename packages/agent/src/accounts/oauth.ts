import {
  deadlineIn,
  listenForRedirect,
  MnemoError,
  type RedirectOptions,
  type StoredAccount,
} from "@mnemo/home/internal";
import * as openid from "openid-client";
import { dispatcherFor } from "../http/dispatcher.js";
import type { OAuthClient } from "../types.js";

const TIMEOUT_SECONDS = 15;

type Tokens = Pick<StoredAccount, "access_token" | "refresh_token" | "expires_at">;

/** How a sign-in reaches the user. */
export interface SignInOptions extends RedirectOptions {
  /** Use a device code, where the provider has both ways. */
  device?: boolean;
  /** Tells the user where to go and, for a device code, what to enter there. */
  show(url: string, code?: string): void | Promise<void>;
}

/** The authorization code grant, with PKCE (RFC 7636) and a loopback redirect (RFC 8252). */
export async function byPkce(client: OAuthClient, options: SignInOptions): Promise<Tokens> {
  const config = configure(client);
  const code_verifier = openid.randomPKCECodeVerifier();
  const { uri: redirect_uri, state, reply, close } = await listenForRedirect(client.redirect_uri);
  try {
    const page = openid.buildAuthorizationUrl(config, {
      redirect_uri,
      state,
      code_challenge: await openid.calculatePKCECodeChallenge(code_verifier),
      code_challenge_method: "S256",
      ...scopeOf(client),
      // OpenID Connect grants a refresh token only with this.
      ...(client.scope?.includes("offline_access") && { prompt: "consent" }),
    });
    // A parameter may appear only once, and authorization_url may have had it already.
    page.search = String(new URLSearchParams(Object.fromEntries(page.searchParams)));
    await options.show(page.href);
    const { code, error = "" } = Object.fromEntries(await reply(options));
    if (!code) throw refused(error);
    // `authorizationCodeGrant` would check the issuer, which the settings do not name.
    const grant = openid.genericGrantRequest(config, "authorization_code", {
      code,
      code_verifier,
      redirect_uri,
    });
    return await tokensOf(client, grant);
  } finally {
    close();
  }
}

/** The device authorization grant (RFC 8628). It polls, through any outage, until the code expires. */
export async function byDeviceCode(client: OAuthClient, options: SignInOptions): Promise<Tokens> {
  const config = configure(client);
  const offer = await openid.initiateDeviceAuthorization(config, scopeOf(client)).catch((error) => {
    throw explain(client.device_url, error);
  });
  const expired = deadlineIn(Math.ceil(Math.min(offer.expires_in * 1000, 2 ** 31 - 1)));
  const signal = AbortSignal.any([options.signal, expired]);
  await options.show(offer.verification_uri, offer.user_code);
  for (let interval = offer.interval ?? 5; ; interval += 5) {
    try {
      return await tokensOf(
        client,
        openid.pollDeviceAuthorizationGrant(config, { ...offer, interval }, {}, { signal }),
      );
    } catch (error) {
      options.signal.throwIfAborted();
      if (expired.aborted) throw refused("expired_token");
      if ((error as MnemoError).code === "oauth_refused") throw error;
    }
  }
}

/** It takes no signal: a refresh that is cut off may have spent the only refresh token. */
export async function refresh(client: OAuthClient, token: string): Promise<Tokens> {
  const tokens = await tokensOf(client, openid.refreshTokenGrant(configure(client), token));
  // A server that does not rotate the refresh token does not send it again.
  return { ...tokens, refresh_token: tokens.refresh_token ?? token };
}

const scopeOf = ({ scope }: OAuthClient): Record<string, string> => (scope ? { scope } : {});

function configure(client: OAuthClient): openid.Configuration {
  const server = {
    issuer: client.token_url,
    token_endpoint: client.token_url,
    authorization_endpoint: client.authorization_url,
    device_authorization_endpoint: client.device_url,
  };
  const withSecret = client.client_auth === "post" ? openid.ClientSecretPost : openid.ClientSecretBasic;
  const authentication = client.secret ? withSecret(client.secret) : openid.None();
  const config = new openid.Configuration(server, client.client_id, undefined, authentication);
  config.timeout = TIMEOUT_SECONDS;
  config[openid.customFetch] = post;
  // The settings allow plain HTTP only to this machine.
  openid.allowInsecureRequests(config);
  return config;
}

/** Sends a request through the user's proxy, and gives the answer in the standard's form, which the library insists on. */
const post: openid.CustomFetch = async (url, { body: form, headers, signal }) => {
  const { origin, pathname, search } = new URL(url);
  const request = {
    origin,
    path: pathname + search,
    method: "POST",
    headers,
    body: String(form),
    signal,
    maxRedirections: 0,
  };
  const { statusCode, body } = await dispatcherFor(url).request(request);
  // An ID token is of no use here, and cannot be checked without the issuer.
  const { id_token: _, ...answer } = Object(await body.json().catch(() => undefined));
  // GitHub refuses with HTTP 200, Google says verification_url, and others send null for what they leave out.
  const status = answer.error && statusCode === 200 ? 400 : statusCode;
  const given = Object.fromEntries(
    Object.entries(answer).filter(([, value]) => value !== null && value !== ""),
  );
  return Response.json(
    { token_type: "bearer", verification_uri: answer.verification_url, ...given },
    { status },
  );
};

async function tokensOf(client: OAuthClient, grant: Promise<openid.TokenEndpointResponse>): Promise<Tokens> {
  try {
    const { access_token, refresh_token, expires_in } = await grant;
    if (!/^[!-~]+$/.test(access_token)) throw new Error("The token cannot be sent in a header.");
    const expires_at =
      expires_in && expires_in <= 1e10 ? new Date(Date.now() + expires_in * 1000) : undefined;
    return { access_token, refresh_token, expires_at: expires_at?.toISOString() };
  } catch (error) {
    throw explain(client.token_url, error);
  }
}

/** The library's own error is left out, as it holds the answer and any token in it. */
function explain(address = "", error: unknown): MnemoError {
  const { cause } = Object(error);
  if (cause instanceof MnemoError) return cause;
  if (error instanceof openid.ResponseBodyError && error.status !== 429) return refused(error.error);
  const { status = cause?.status } = Object(error);
  const problem = `cannot be reached, or gave no usable answer${status ? ` (HTTP ${status})` : ""}`;
  return new MnemoError(`The sign-in server at ${new URL(address).origin} ${problem}.`, {
    code: "oauth_unavailable",
    hint: "Try again, or check the addresses in the provider's oauth section in config.toml.",
  });
}

/** `reason` is the server's code, such as `invalid_grant`. */
const refused = (reason: string): MnemoError =>
  new MnemoError(
    `The sign-in server refused: ${/^[\w.-]{1,64}$/.test(reason) ? reason : "no reason given"}.`,
    {
      code: "oauth_refused",
      hint: "Run mnemo login again. If it recurs, check the provider's oauth section in config.toml.",
    },
  );
