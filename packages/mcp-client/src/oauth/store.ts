import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Home, MnemoError, makeFolder, readText, withLock, writeAtomic } from "@mnemo/home/internal";
import type { OAuthTokens } from "@modelcontextprotocol/client";
import * as z from "zod";
import type { ServerConfig } from "../server-config.js";

/** What a server said that it wants, when it last refused a request. */
const Challenge = z.object({ scope: z.string().optional(), metadataUrl: z.string().optional() });
export type Challenge = z.infer<typeof Challenge>;

const StoredTokens = z.object({
  access_token: z.string(),
  refresh_token: z.string().optional(),
  /** When to renew, in milliseconds since 1970. */
  renewAt: z.number().optional(),
});
export type StoredTokens = z.infer<typeof StoredTokens>;

/** One sign-in. It keeps its issuer's endpoints, so that a server cannot later steer a refresh token elsewhere. */
const OAuthGrant = z.object({
  authority: z.object({
    issuer: z.string(),
    authorization_endpoint: z.string(),
    token_endpoint: z.string(),
    response_types_supported: z.array(z.string()),
    token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
  }),
  client: z.object({
    client_id: z.string(),
    client_secret: z.string().optional(),
    token_endpoint_auth_method: z.string().optional(),
  }),
  resource: z.string(),
  scope: z.string().optional(),
  tokens: StoredTokens.optional(),
});
export type OAuthGrant = z.infer<typeof OAuthGrant>;

const StoredSignIn = z.object({ challenge: Challenge.optional(), grant: OAuthGrant.optional() });
export type StoredSignIn = z.infer<typeof StoredSignIn>;

/** Tokens are renewed a minute before they expire, or halfway through a shorter life. */
export function tokensOf({ access_token, refresh_token, expires_in }: OAuthTokens): StoredTokens {
  const seconds = expires_in ? Math.max(expires_in - 60, expires_in / 2) : undefined;
  return { access_token, refresh_token, renewAt: seconds && Date.now() + seconds * 1000 };
}

/** One server's credentials. The file's name depends on the URL, so no other address is ever sent them. */
export class CredentialFile {
  readonly url: string;
  readonly #folder: string;
  readonly #path: string;

  constructor(home: Home, { name, endpoint }: ServerConfig) {
    if (endpoint.transport === "stdio") {
      throw new MnemoError(`${name} is a local command, which has no sign-in.`, {
        code: "mcp_no_oauth",
        hint: "Give it its key in the env of its entry.",
      });
    }
    this.url = new URL(endpoint.url.replace(/^ws/i, "http")).href;
    const hash = createHash("sha256").update(`${name}\n${this.url}`).digest("hex").slice(0, 32);
    this.#folder = home.signIns;
    this.#path = join(this.#folder, `${name.replace(/[^\w-]/g, "_").slice(0, 40)}-${hash}.json`);
  }

  /** A damaged file counts as none, since signing in again replaces all that it held. */
  read(): StoredSignIn {
    try {
      return StoredSignIn.parse(JSON.parse(readText(this.#path) ?? "{}"));
    } catch (error) {
      if (error instanceof MnemoError && error.code !== "bad_encoding") throw error;
      return {};
    }
  }

  /** Reads, changes and writes while no other process does. A result of `undefined` deletes the file. */
  async update(
    change: (stored: StoredSignIn) => StoredSignIn | undefined | Promise<StoredSignIn>,
  ): Promise<StoredSignIn> {
    makeFolder(this.#folder);
    return withLock(`${this.#path}.lock`, async () => {
      const before = this.read();
      const after = await change(before);
      if (!after) rmSync(this.#path, { force: true });
      else if (after !== before)
        writeAtomic(this.#path, `${JSON.stringify(StoredSignIn.parse(after), null, 2)}\n`);
      return after ?? {};
    });
  }
}
