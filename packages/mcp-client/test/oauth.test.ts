import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LiveSettings, openHome } from "@mnemo/home";
import { SSEClientTransport, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { describe, expect, it, onTestFinished } from "vitest";
import { protectedServer, redirectOf } from "../../../test/support/oauth-server.js";
import { signIn, signOut } from "../src/index.js";
import { authProviderFor } from "../src/oauth/provider.js";
import { checkAddress } from "../src/oauth/requests.js";

async function setUp({ oauth, headers = {}, mcp } = {}) {
  const dir = mkdtempSync(join(tmpdir(), "mnemo-oauth-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const home = openHome({ MNEMO_HOME: dir });
  const server = await protectedServer(mcp);
  const endpoint = { transport: "http", url: server.url, headers };
  const config = { name: "notes", source: "mcp.json", endpoint, oauth };
  const enter = (show = (page) => fetch(page)) =>
    signIn(home, config, { show, signal: AbortSignal.timeout(20_000) });
  /** Each has a provider of its own, as another process would. */
  const send = () => {
    const authProvider = authProviderFor(home, config);
    const options = { authProvider, fetch: authProvider.fetch };
    return new StreamableHTTPClientTransport(new URL(server.url), options).send({
      jsonrpc: "2.0",
      method: "x",
    });
  };
  const files = () => readdirSync(home.path("mcp-auth")).map((name) => home.path("mcp-auth", name));
  return { home, server, config, enter, send, files };
}

const SIGNED_OUT = { code: "mcp_signed_out", hint: "Run: mnemo mcp auth notes" };

it("is refused, signs in, is served, and signs out", async () => {
  const { home, config, enter, send, files } = await setUp();
  await expect(send()).rejects.toMatchObject({ ...SIGNED_OUT, message: "notes needs you to sign in." });
  await enter();
  await send();
  expect(files().map((path) => statSync(path).mode & 0o777)).toEqual([0o600]);
  expect(await signOut(home, config)).toBe(true);
  expect(files()).toEqual([]);
  await expect(send()).rejects.toMatchObject(SIGNED_OUT);
  expect(await signOut(home, config)).toBe(false);
});

it("opens an SSE stream, renewing its token if need be", async () => {
  const mcp = (_request, response) =>
    response
      .writeHead(200, { "content-type": "text/event-stream" })
      .write("event: endpoint\ndata: /post\n\n");
  const { home, server, config, enter } = await setUp({ mcp });
  config.endpoint.transport = "sse";
  const open = () => {
    const authProvider = authProviderFor(home, config);
    const transport = new SSEClientTransport(new URL(server.url), {
      authProvider,
      fetch: authProvider.fetch,
    });
    return transport.start().finally(() => transport.close());
  };
  await expect(open()).rejects.toMatchObject(SIGNED_OUT);
  await enter();
  server.live.clear();
  await open();
  expect(server.refreshes).toBe(1);
});

it("gives a token to no other URL, and the server's headers to no issuer", async () => {
  const { home, server, config, enter } = await setUp({ headers: { "X-Team-Key": "private" } });
  await enter();
  const elsewhere = { ...config, endpoint: { ...config.endpoint, url: `${server.url}/other` } };
  expect(await authProviderFor(home, config).token()).toBe(server.issued[0]);
  expect(await authProviderFor(home, elsewhere).token()).toBeUndefined();
  expect(JSON.stringify(server.issuerHeaders)).not.toContain("private");
});

it("redacts tokens that came after the settings were read", async () => {
  const { home, server, enter, send } = await setUp();
  const live = new LiveSettings(home);
  await enter();
  expect(live.redactor.redact(server.issued.join())).toBe("[redacted],[redacted]");
  server.live.clear();
  await send();
  expect(server.issued.map((token) => live.redactor.redact(token))).toEqual(Array(4).fill("[redacted]"));
});

describe("renewal", () => {
  it.each([undefined, { clientId: "known", clientSecret: "known-secret-1" }])(
    "spends a refresh token once for callers side by side, with client %j",
    async (oauth) => {
      const { server, enter, send } = await setUp({ oauth });
      await enter();
      for (const refreshes of [1, 2]) {
        server.live.clear();
        await Promise.all(Array.from({ length: 5 }, send));
        expect(server.refreshes).toBe(refreshes);
      }
    },
  );

  it("comes before the token expires", async () => {
    const { home, server, config, enter } = await setUp();
    server.lifetime = 0.0001;
    await enter();
    expect(await authProviderFor(home, config).token()).toBe(server.issued[2]);
  });

  it("outlasts an issuer that is down, and gives up on a revoked grant", async () => {
    const { server, enter, send } = await setUp();
    await enter();
    server.live.clear();
    server.down = true;
    await expect(send()).rejects.toMatchObject({ code: "mcp_refresh_failed" });
    server.down = false;
    await send();
    server.revoke();
    await expect(send()).rejects.toMatchObject({ ...SIGNED_OUT, message: expect.stringMatching(/expired/) });
    await expect(send()).rejects.toMatchObject(SIGNED_OUT);
    expect(server.refreshes).toBe(2);
  });

  it.each([
    [400, { error: "invalid_request" }, "mcp_signed_out"],
    [400, { code: 400, error_code: "refresh_token_not_found" }, "mcp_signed_out"],
    [200, { error: "bad_refresh_token" }, "mcp_signed_out"],
    [400, { error: "temporarily_unavailable" }, "mcp_refresh_failed"],
    [429, { error: "slow_down" }, "mcp_refresh_failed"],
  ])("takes a refusal of %i %j for %s", async (status, body, code) => {
    const { server, enter, send } = await setUp();
    await enter();
    server.revoke();
    server.refusal = [status, body];
    await expect(send()).rejects.toMatchObject({ code });
  });
});

it("takes fields that are null or empty for absent", async () => {
  const { server, enter, send } = await setUp();
  server.metadata = { scopes_supported: null };
  server.extras = { client_secret: "", logo_uri: null, id_token: null };
  await enter();
  server.live.clear();
  await send();
  expect(server.refreshes).toBe(1);
});

it("lets an issuer's name differ by a last slash, and by more only if the user says so", async () => {
  const { server, config, enter, send } = await setUp();
  server.metadata = { issuer: `${server.issuer}/` };
  await enter();
  server.metadata = { issuer: "https://accounts.example" };
  await expect(enter(() => expect.unreachable())).rejects.toMatchObject({
    code: "mcp_issuer_mismatch",
    hint: expect.stringContaining("oauth.issuer"),
  });
  config.oauth = { issuer: "https://accounts.example" };
  await enter();
  server.live.clear();
  await send();
});

it("adds the scope that a call lacked at the next sign-in", async () => {
  const { server, enter, send } = await setUp();
  await enter();
  server.scope = "write";
  await expect(send()).rejects.toMatchObject({
    ...SIGNED_OUT,
    message: expect.stringMatching(/more access/),
  });
  await enter();
  expect([...server.live.values()]).toEqual([["read"], ["read", "write"]]);
  await send();
});

it("never asks for more than the scopes that the user set, and says so", async () => {
  const { server, enter, send } = await setUp({ oauth: { scopes: ["list"] } });
  await enter();
  await expect(send()).rejects.toMatchObject({ hint: expect.stringMatching(/^Add read to oauth.scopes/) });
  await enter();
  expect([...server.live.values()]).toEqual([["list"], ["list"]]);
});

it("keeps two attempts at once apart", async () => {
  const { server, enter, send } = await setUp();
  await enter(async (first) => {
    await enter();
    await fetch(first);
  });
  expect(server.live.size).toBe(2);
  await send();
});

it("keeps the old sign-in when the user says no, and replaces a damaged file", async () => {
  const { enter, send, files } = await setUp();
  await enter();
  const refuse = async (page) => fetch((await redirectOf(page)).replace(/code=[^&]+/, "error=access_denied"));
  await expect(enter(refuse)).rejects.toThrow("The sign-in to notes was refused: access_denied.");
  await send();
  writeFileSync(files()[0], '{"grant": ');
  await expect(send()).rejects.toMatchObject(SIGNED_OUT);
  await enter();
  await send();
});

it("signs in at endpoints that are set by hand", async () => {
  const { server, config, enter, send } = await setUp();
  server.metadata = { issuer: "wrong" };
  const endpoints = { authorizationUrl: `${server.issuer}/authorize`, tokenUrl: `${server.issuer}/token` };
  config.oauth = { clientId: "known", clientSecret: "known-secret-1", ...endpoints };
  await enter();
  await send();
});

it("keeps a client secret from an issuer that took another's place", async () => {
  const { server, enter } = await setUp({ oauth: { clientId: "known", clientSecret: "known-secret-1" } });
  await enter();
  server.issuer = (await protectedServer()).issuer;
  await expect(enter()).rejects.toMatchObject({ code: "mcp_issuer_changed" });
});

it("keeps it from one that took the name in oauth.issuer, too", async () => {
  const issuer = "https://accounts.example";
  const { server, enter } = await setUp({
    oauth: { clientId: "known", clientSecret: "known-secret-1", issuer },
  });
  const other = await protectedServer();
  server.metadata = other.metadata = { issuer };
  await enter();
  server.issuer = other.issuer;
  await expect(enter()).rejects.toMatchObject({ code: "mcp_issuer_changed" });
});

it.each([
  [{ code_challenge_methods_supported: undefined }, /does not offer PKCE/],
  [{ authorization_endpoint: "file:///page.html" }, /not an HTTPS address/],
  [{ registration_endpoint: undefined }, /registered beforehand/],
])("shows no page for an issuer with %j", async (metadata, message) => {
  const { server, enter } = await setUp();
  server.metadata = metadata;
  await expect(enter(() => expect.unreachable())).rejects.toThrow(message);
});

it.each([
  [{ redirectUri: "localhost:7777/callback" }, "mcp.json, server notes: oauth.redirectUri is not a URL."],
  [{ tokenUrl: "https://issuer.example/token" }, "go together"],
])("names the fault in %j", async (oauth, message) => {
  await expect((await setUp({ oauth })).enter()).rejects.toThrow(message);
});

it("lets no remote server send a sign-in to plain HTTP", () => {
  for (const address of ["http://127.0.0.1:1/token", "http://issuer.example/token"]) {
    expect(() => checkAddress(address, "https://notes.example/mcp")).toThrow(/not an HTTPS address/);
  }
});

it("leaves a server with its own Authorization header to that header", async () => {
  const { enter, send } = await setUp({ headers: { authorization: "Bearer old" } });
  await expect(send()).rejects.toThrow("notes refused its Authorization header.");
  await expect(enter()).rejects.toMatchObject({ code: "mcp_no_oauth" });
});
