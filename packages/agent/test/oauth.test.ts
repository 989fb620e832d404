import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { expect, it, onTestFinished } from "vitest";
import { byDeviceCode, byPkce, refresh } from "../src/accounts/oauth.js";

const OFFER = {
  device_code: "d",
  user_code: "ABCD",
  verification_uri: "https://id.example/go",
  expires_in: 60,
  interval: 0.01,
};
const PENDING = [400, { error: "authorization_pending" }];
const options = { signal: new AbortController().signal, show() {} };

/** A sign-in server that gives these answers in turn, and then repeats the last. */
async function serving(...answers) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    requests.push({ form, authorization: request.headers.authorization });
    const [status, body, headers] = answers.length > 1 ? answers.shift() : answers[0];
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { requests, client: { client_id: "mine", token_url: `${url}/token`, device_url: `${url}/device` } };
}

it("sends a client's secret by Basic authentication, or in the form if the settings say so", async () => {
  const { client, requests } = await serving([
    200,
    { access_token: "new", refresh_token: null, id_token: "x" },
  ]);
  expect(await refresh({ ...client, secret: "a:b" }, "old")).toEqual({
    access_token: "new",
    refresh_token: "old",
  });
  await refresh({ ...client, secret: "a:b", client_auth: "post" }, "old");
  await refresh(client, "old");
  const grant = { grant_type: "refresh_token", refresh_token: "old" };
  expect(requests).toEqual([
    { form: grant, authorization: `Basic ${btoa("mine:a%3Ab")}` },
    { form: { ...grant, client_id: "mine", client_secret: "a:b" } },
    { form: { ...grant, client_id: "mine" } },
  ]);
});

it.each([
  [[400, { error: "invalid_grant" }], "oauth_refused", "invalid_grant"],
  [
    [401, { error: "invalid_client" }, { "www-authenticate": 'Basic realm="x"' }],
    "oauth_refused",
    "invalid_client",
  ],
  [[200, { error: "bad_refresh_token" }], "oauth_refused", "bad_refresh_token"],
  [[429, { error: "busy" }], "oauth_unavailable", "HTTP 429"],
  [[503, { error: "busy" }], "oauth_unavailable", "HTTP 503"],
  [[200, { access_token: "precious token" }], "oauth_unavailable", "no usable answer"],
  [[200, { access_token: "precious", token_type: "mac" }], "oauth_unavailable", "no usable answer"],
])("tells a refusal from an outage, and quotes no token: %j", async (answer, code, words) => {
  const error = await refresh((await serving(answer)).client, "old").catch((error) => error);
  expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  expect(inspect(error, { depth: null })).not.toContain("precious");
});

it("stops polling when the device code expires, though the server never says so", async () => {
  const { client, requests } = await serving([200, { ...OFFER, expires_in: 0.3 }], PENDING);
  await expect(byDeviceCode(client, options)).rejects.toThrow("expired_token");
  expect(requests.length).toBeGreaterThan(1);
});

it("takes Google's name for the address, and GitHub's way of saying not yet", async () => {
  const offer = { ...OFFER, verification_uri: undefined, verification_url: "https://id.example/google" };
  const { client } = await serving(
    [200, offer],
    [200, PENDING[1]],
    [200, { access_token: "t", expires_in: "60" }],
  );
  const shown = [];
  const tokens = await byDeviceCode(client, { ...options, show: (...words) => void shown.push(...words) });
  expect(shown).toEqual(["https://id.example/google", "ABCD"]);
  expect(Date.parse(tokens.expires_at) - Date.now()).toBeGreaterThan(50_000);
});

it("keeps the query of the authorization address, and names each parameter once", async () => {
  const { client } = await serving([200, { access_token: "t" }]);
  const authorization_url = "https://id.example/auth?access_type=offline&prompt=login";
  async function show(page) {
    const query = new URL(page).searchParams;
    expect([query.get("access_type"), query.getAll("prompt")]).toEqual(["offline", ["consent"]]);
    await fetch(`${query.get("redirect_uri")}?code=c&iss=other&state=${query.get("state")}`);
  }
  const tokens = await byPkce(
    { ...client, authorization_url, scope: "offline_access" },
    { ...options, show },
  );
  expect(tokens.access_token).toBe("t");
});
