export type ServerEndpoint =
  | { transport: "stdio"; command: string; args: string[]; env: Record<string, string>; cwd?: string }
  /** `http` falls back to `sse` when the server turns out to speak only that. */
  | { transport: "http" | "sse" | "websocket" | "cmd"; url: string; headers: Record<string, string> };

export interface OAuthConfig {
  clientId?: string;
  clientSecret?: string;
  /** The URL of a client metadata document, which then serves as the client id. */
  clientMetadataUrl?: string;
  /** What the issuer calls itself, where the server gives it another name. */
  issuer?: string;
  scopes?: string[];
  redirectUri?: string;
  /** These two stand in for discovery, where a server publishes no metadata. */
  authorizationUrl?: string;
  tokenUrl?: string;
}

/** One MCP server, whichever form it was written in, with its variables expanded. */
export interface ServerConfig {
  name: string;
  endpoint: ServerEndpoint;
  /** The file that it came from. */
  source: string;
  enabled: boolean;
  /** It comes from a project or the model, and the user has not approved this command line. It must not start. */
  unapproved: boolean;
  /** Its read-only hints are believed. */
  trust: boolean;
  /** A stdio server runs under bubblewrap, with mnemo's home hidden. */
  sandbox: boolean;
  timeoutMs?: number;
  includeTools?: string[];
  excludeTools?: string[];
  oauth?: OAuthConfig;
}
