import { deadlineIn, isLoopback, MnemoError } from "@mnemo/home/internal";
import { isObject } from "@mnemo/home/internal/portable";
import type { FetchLike } from "@modelcontextprotocol/client";
import type { Challenge } from "./store.js";

/** Under the 30 s that a process waits for the lock which is held during a refresh. */
const REQUEST_TIMEOUT_MS = 20_000;

/** The server chooses the addresses of a sign-in. Plain HTTP will do only for itself or, if it is local, this host. */
export function checkAddress(address: string | URL, serverUrl: string): void {
  const [url, server] = [new URL(address), new URL(serverUrl)];
  if (url.protocol === "https:") return;
  const near = url.origin === server.origin || (isLoopback(url.hostname) && isLoopback(server.hostname));
  if (url.protocol === "http:" && near) return;
  throw new MnemoError(`The server sends its sign-in to ${url.href}, which is not an HTTPS address.`, {
    code: "mcp_sign_in_failed",
    hint: "Tell the server's operator.",
  });
}

/** For discovery, registration and tokens. It carries none of the server's own headers. */
export function oauthFetch(serverUrl: string, signal?: AbortSignal): FetchLike {
  return async (url, init) => {
    checkAddress(url, serverUrl);
    const signals = [deadlineIn(REQUEST_TIMEOUT_MS), ...(signal ? [signal] : [])];
    return withoutBlanks(await fetch(url, { ...init, signal: AbortSignal.any(signals) }));
  };
}

/** Many issuers send `null` or `""` for a field that they should leave out. The SDK refuses `null`, and takes `""` for a value. */
async function withoutBlanks(response: Response): Promise<Response> {
  if (!response.ok || !response.headers.get("content-type")?.includes("json")) return response;
  const body: unknown = await response
    .clone()
    .json()
    .catch(() => undefined);
  if (!isObject(body)) return response;
  const filled = Object.entries(body).filter(([, value]) => value !== null && value !== "");
  return Response.json(Object.fromEntries(filled), { status: response.status });
}

/** What a refusal asks for, or `undefined` if signing in would not help. */
export async function challengeOf(response: Response): Promise<Challenge | undefined> {
  if (response.status !== 401 && response.status !== 403) return undefined;
  const { extractWWWAuthenticateParams } = await import("@modelcontextprotocol/client");
  const { scope, resourceMetadataUrl, error } = extractWWWAuthenticateParams(response);
  if (response.status === 403 && error !== "insufficient_scope") return undefined;
  return { scope, metadataUrl: resourceMetadataUrl?.href };
}

export function joinScopes(...scopes: (string | undefined)[]): string | undefined {
  return [...new Set(scopes.flatMap((scope) => scope?.match(/\S+/g) ?? []))].join(" ") || undefined;
}

/** A failure in one line. The text may come from the server, so it is cleaned and cut. */
export function reasonOf(error: unknown): string {
  const deepest = error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
  const text = deepest instanceof Error ? deepest.message : String(deepest);
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, 300)
    .replace(/[. ]+$/, "");
}
