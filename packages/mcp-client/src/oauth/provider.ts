import { type Home, MnemoError } from "@mnemo/home";
import type { AuthProvider, FetchLike } from "@modelcontextprotocol/client";
import type { ServerConfig } from "../server-config.js";
import { refresh } from "./refresh.js";
import { challengeOf, joinScopes } from "./requests.js";
import { type Challenge, CredentialFile } from "./store.js";

/** Give an HTTP or SSE transport this as its `authProvider`, and its `fetch` as the transport's. */
export interface McpAuth extends AuthProvider {
  fetch: FetchLike;
}

export const hasOwnAuthorization = ({ endpoint }: ServerConfig): boolean =>
  "headers" in endpoint && Object.keys(endpoint.headers).some((name) => /^authorization$/i.test(name));

/** Sends and renews stored tokens. It never opens a browser: where the user must act, it throws `mcp_signed_out`. */
export function authProviderFor(
  home: Home,
  config: ServerConfig,
  fetch: FetchLike = globalThis.fetch,
): McpAuth {
  const { name } = config;
  if (hasOwnAuthorization(config)) {
    const refused = new MnemoError(`${name} refused its Authorization header.`, {
      code: "mcp_signed_out",
      hint: `Correct the header in ${config.source}, or remove it and run: mnemo mcp auth ${name}`,
    });
    return { token: async () => undefined, onUnauthorized: () => Promise.reject(refused), fetch };
  }

  const file = new CredentialFile(home, config);
  const sentWith = new WeakMap<Response, string | undefined>();
  /** A token that replaced a refused one, until the server accepts it. */
  let unconfirmedToken: string | undefined;

  /** Keeps the challenge for `signIn`, which may run in another process and cannot repeat the refused call. */
  async function signedOut(message: string, challenge: Challenge = {}): Promise<MnemoError> {
    await file.update((stored) => {
      const scope = joinScopes(stored.challenge?.scope, challenge.scope);
      const { metadataUrl } = challenge;
      const known = scope === stored.challenge?.scope && metadataUrl === stored.challenge?.metadataUrl;
      return known ? stored : { ...stored, challenge: { scope, metadataUrl } };
    });
    const allowed = config.oauth?.scopes ?? [];
    const lacking =
      allowed.length > 0 &&
      challenge.scope
        ?.split(" ")
        .filter((scope) => !allowed.includes(scope))
        .join(" ");
    const run = lacking ? `Add ${lacking} to oauth.scopes in ${config.source}, then run` : "Run";
    return new MnemoError(message, { code: "mcp_signed_out", hint: `${run}: mnemo mcp auth ${name}` });
  }

  return {
    async token() {
      const tokens = file.read().grant?.tokens;
      if (!tokens?.refresh_token || Date.now() < (tokens.renewAt ?? Infinity)) return tokens?.access_token;
      // The old token may have a little life left. If it has none, the refusal brings another try and its error.
      return (await refresh(file, config, tokens.access_token).catch(() => tokens))?.access_token;
    },

    async onUnauthorized({ response }) {
      const { grant } = file.read();
      const refused = sentWith.has(response) ? sentWith.get(response) : grant?.tokens?.access_token;
      unconfirmedToken = grant && (await refresh(file, config, refused))?.access_token;
      if (unconfirmedToken) return;
      const message = grant ? `Your sign-in to ${name} has expired.` : `${name} needs you to sign in.`;
      throw await signedOut(message, await challengeOf(response));
    },

    async fetch(url, init) {
      const token = new Headers(init?.headers).get("authorization")?.replace(/^Bearer /, "");
      const retried = token !== undefined && token === unconfirmedToken;
      const response = await fetch(url, init);
      sentWith.set(response, token);
      if (token === unconfirmedToken && (retried || response.ok)) unconfirmedToken = undefined;
      const challenge = await challengeOf(response);
      if (!challenge || (response.status === 401 && !retried)) return response;
      await response.body?.cancel();
      const fault = response.status === 403 ? "needs more access than you gave it" : "refused a new token";
      throw await signedOut(`${name} ${fault}.`, challenge);
    },
  };
}
