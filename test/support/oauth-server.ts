import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** An MCP endpoint, and on another port its issuer, which ends the whole grant if a refresh token is used twice. */
export async function protectedServer(mcp = (_request, response) => response.writeHead(202).end()) {
  const clients = new Map([["known", { secret: "known-secret-1", redirects: undefined }]]);
  const codes = new Map();
  const refreshTokens = new Map();
  const world = {
    url: "",
    issuer: "",
    /** The access tokens that work, with their scopes. */
    live: new Map(),
    issued: [],
    refreshes: 0,
    scope: "read",
    lifetime: 3600,
    down: false,
    metadata: {},
    /** Laid over each answer that registers a client or gives tokens. */
    extras: {},
    /** The status and body that a dead grant gets. */
    refusal: [400, { error: "invalid_grant" }],
    issuerHeaders: [],
    revoke() {
      world.live.clear();
      refreshTokens.clear();
    },
  };
  const json = (response, status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

  function redeem(form) {
    if (form.resource !== world.url) return undefined;
    if (form.grant_type === "refresh_token") {
      world.refreshes++;
      const grant = refreshTokens.get(form.refresh_token);
      if (!refreshTokens.delete(form.refresh_token)) world.revoke();
      return grant;
    }
    const grant = codes.get(form.code);
    codes.delete(form.code);
    const challenge = createHash("sha256").update(form.code_verifier).digest("base64url");
    return grant?.code_challenge === challenge && grant.redirect_uri === form.redirect_uri
      ? grant
      : undefined;
  }

  world.issuer = await listen(async (request, response) => {
    world.issuerHeaders.push(request.headers);
    if (world.down) return response.writeHead(503).end("Back soon");
    const { pathname, searchParams } = new URL(request.url, world.issuer);
    const body = await text(request);
    if (pathname === "/.well-known/oauth-authorization-server") {
      return json(response, 200, {
        issuer: world.issuer,
        authorization_endpoint: `${world.issuer}/authorize`,
        token_endpoint: `${world.issuer}/token`,
        registration_endpoint: `${world.issuer}/register`,
        response_types_supported: ["code"],
        code_challenge_methods_supported: ["S256"],
        ...world.metadata,
      });
    }
    if (pathname === "/register") {
      const [id, metadata] = [randomUUID(), JSON.parse(body)];
      clients.set(id, { redirects: metadata.redirect_uris });
      return json(response, 201, { ...metadata, client_id: id, ...world.extras });
    }
    if (pathname === "/authorize") {
      const query = Object.fromEntries(searchParams);
      const client = clients.get(query.client_id);
      if (!client || client.redirects?.includes(query.redirect_uri) === false) return json(response, 400, {});
      const code = randomUUID();
      codes.set(code, query);
      const location = `${query.redirect_uri}?${new URLSearchParams({ code, state: query.state })}`;
      return response.writeHead(302, { location }).end();
    }
    if (pathname !== "/token") return response.writeHead(404).end();
    const form = Object.fromEntries(new URLSearchParams(body));
    const [id, secret] = form.client_id
      ? [form.client_id]
      : atob(request.headers.authorization.slice(6)).split(":");
    if (clients.get(id)?.secret !== secret) return json(response, 401, { error: "invalid_client" });
    const grant = redeem(form);
    if (grant?.client_id !== id) return json(response, ...world.refusal);
    const tokens = { access_token: randomUUID(), refresh_token: randomUUID() };
    world.issued.push(...Object.values(tokens));
    world.live.set(tokens.access_token, grant.scope?.split(" ") ?? []);
    refreshTokens.set(tokens.refresh_token, grant);
    json(response, 200, { ...tokens, token_type: "Bearer", expires_in: world.lifetime, ...world.extras });
  });

  const origin = await listen((request, response) => {
    if (request.url === "/metadata") {
      return json(response, 200, { resource: world.url, authorization_servers: [world.issuer] });
    }
    if (request.url.startsWith("/.well-known")) return response.writeHead(404).end();
    const scopes = world.live.get(request.headers.authorization?.slice("Bearer ".length));
    if (scopes?.includes(world.scope)) return mcp(request, response);
    const error = scopes ? "insufficient_scope" : "invalid_token";
    const challenge = `Bearer error="${error}", scope="${scopes ? world.scope : "read"}", resource_metadata="${origin}/metadata"`;
    response.writeHead(scopes ? 403 : 401, { "www-authenticate": challenge }).end();
  });
  world.url = `${origin}/mcp`;
  return world;
}

/** Where a browser would end up, had it been on another machine. */
export const redirectOf = async (page: string) =>
  (await fetch(page, { redirect: "manual" })).headers.get("location");

async function listen(listener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}
