import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { scratchHome } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { Browsers, startWeb } from "../src/index.js";

const SCRIPT = "console.log('the page');";
const PROXY = "https://desk.example";
const DAY_MS = 86_400_000;

/** The server alone, with a small page and no hearth. */
async function setUp(options = {}) {
  const scratch = scratchHome();
  const [assets, folder] = [join(scratch.dir, "assets"), join(scratch.dir, "browsers")];
  mkdirSync(assets);
  writeFileSync(join(assets, "index.html"), "the page %NONCE%");
  writeFileSync(join(assets, "main-ABCD2345.js"), SCRIPT);
  writeFileSync(join(scratch.dir, "outside.js"), "not an asset");
  const browsers = new Browsers(folder);
  const hearth = () => {
    throw Object.assign(new Error("No hearth runs in <b>here</b>."), { hint: "Start `mnemo hearth`." });
  };
  const web = await startWeb({ hearth, browsers, assets, port: 0, url: PROXY, ...options });
  onTestFinished(() => web.close().then(scratch.remove));
  const { origin } = web;

  async function get(path: string, headers = {}, method = "GET") {
    const [response] = await once(request(origin, { path, headers, method }).end(), "response");
    const body = await buffer(response);
    const cookie = response.headers["set-cookie"]?.[0].split(";")[0];
    const text = String(body);
    const [, key, scope] = /data-key="(.*?)" data-scope="(.*?)"/.exec(text) ?? [];
    return { status: response.statusCode, headers: response.headers, body, text, cookie, key, scope };
  }
  const invite = (link = {}) => browsers.invite({ origin, ...link }).replace(/^.*(?=\/enter)/, "");
  const signIn = async () => (await get(invite())).cookie;
  /** The status that refused the socket, or the socket. */
  const dial = (headers, path = "/ipc") =>
    new Promise<WebSocket | number>((resolve) => {
      const socket = new WebSocket(origin.replace("http", "ws") + path, { headers });
      Object.assign(socket, { said: once(socket, "message").then(([line]) => JSON.parse(line)) });
      socket.on("open", () => resolve(socket));
      socket.on("unexpected-response", (_, response) => resolve(response.statusCode));
    });
  /** The first answer on a socket. With no hearth, a browser that is let in hears `hearth_unreachable`. */
  const connect = async ({ cookie, key }) => {
    const socket = await dial({ origin, cookie });
    if (typeof socket === "number") return socket;
    socket.send(JSON.stringify({ type: "connect", token: key }));
    return (await socket.said).code;
  };
  const age = (ms: number) => {
    for (const path of readdirSync(folder).map((file) => join(folder, file))) {
      const then = new Date(statSync(path).mtimeMs - ms);
      utimesSync(path, then, then);
    }
  };
  return { origin, folder, browsers, get, invite, signIn, dial, connect, age };
}

it("trades a link for one cookie, however many race for it, and stores neither", async () => {
  const { get, invite, folder } = await setUp();
  const link = invite();
  expect((await get(link, {}, "HEAD")).cookie).toBeUndefined();
  expect((await get(link, { "sec-purpose": "prefetch" })).cookie).toBeUndefined();

  const answers = await Promise.all(Array.from({ length: 8 }, () => get(link)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(401)]);
  const { cookie, headers } = answers.find(({ status }) => status === 200);
  expect(headers["set-cookie"][0]).toMatch(/^mnemo-\d+=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict;/);
  expect((await get("/", { cookie })).text).toContain("the page");
  expect(await get(link, { cookie })).toMatchObject({ status: 200, cookie: undefined });

  const [file, ...others] = readdirSync(folder);
  expect(others).toEqual([]);
  expect(statSync(join(folder, file)).mode & 0o777).toBe(0o600);
  expect(file + readFileSync(join(folder, file))).not.toContain(cookie.split("=")[1]);
});

it("ends a link after ten minutes, and a browser after thirty days without a visit", async () => {
  const { get, invite, age, browsers, connect } = await setUp();
  const [early, late] = [invite(), invite()];
  age(9 * 60_000);
  const { cookie, key } = await get(early);
  age(2 * 60_000);
  expect((await get(late)).text).toContain("This link no longer works");
  for (const days of [29, 29, 31]) {
    age(days * DAY_MS);
    expect((await get("/", { cookie })).status).toBe(days < 30 ? 200 : 401);
    expect(await connect({ cookie, key })).toBe(days < 30 ? "hearth_unreachable" : 401);
  }
  expect(browsers.list()).toEqual([]);
});

it("gives a stranger the static files and nothing else", async () => {
  const { get, dial, origin, invite, signIn } = await setUp();
  const cookie = await signIn();
  const name = cookie.split("=")[0];
  for (const wrong of ["", `${name}=`, `${name}=guess`, `${name}=${invite().split("=")[1]}`]) {
    for (const path of ["/", "/index.html", "/ipc", "/enter", "/enter?code=%"])
      expect((await get(path, { cookie: wrong })).status, path).toBe(401);
    expect(await dial({ origin, cookie: wrong })).toBe(401);
  }
  expect((await get("/main-ABCD2345.js")).text).toBe(SCRIPT);
  for (const path of ["/../outside.js", "/%2e%2e/outside.js", "//", "/%"])
    expect((await get(path, { cookie })).status, path).toBe(404);
  expect((await get("/", { cookie }, "POST")).status).toBe(405);
  expect(await dial({ origin, cookie }, "/other")).toBe(404);
  expect((await get("/", { cookie: `a=b; ${name}=stale; ${cookie}` })).status).toBe(200);
});

it("gives nothing for the cookie alone, which every port of the host is sent", async () => {
  const { get, invite, connect, age, folder, browsers } = await setUp();
  const link = invite();
  const [{ cookie, key }, other] = [await get(link), await get(invite())];
  expect(await connect({ cookie, key })).toBe("hearth_unreachable");
  expect(await connect({ cookie: "", key })).toBe(401);
  age(DAY_MS);
  const listed = browsers.list();

  for (const wrong of ["", "cookie", cookie.split("=")[1], other.key, key.slice(1), "é".repeat(key.length)])
    expect(await connect({ cookie, key: wrong }), wrong).toBe("device_revoked");
  for (const path of ["/", "/enter", link, "/enter.js", "/index.html", "/ipc"]) {
    const { text, headers } = await get(path, { cookie });
    expect(text + JSON.stringify(headers), path).not.toContain(key);
  }
  // Nor does it keep the session alive.
  expect(browsers.list()).toEqual(listed);
  for (const file of readdirSync(folder)) expect(readFileSync(join(folder, file), "utf8")).not.toContain(key);
});

it("keeps a browser's key for another link, and gives new storage to one that was revoked", async () => {
  const { get, invite, browsers } = await setUp();
  const { cookie, key, scope } = await get(invite());
  expect(await get(invite(), { cookie })).toMatchObject({ cookie, key, scope });
  expect(browsers.revoke()).toHaveLength(1);
  const again = await get(invite(), { cookie });
  expect(new Set([cookie, key, scope, again.cookie, again.key, again.scope]).size).toBe(6);
});

it("has a browser that signed in without a key use a link, and leaves it what it stored", async () => {
  const { get, invite, connect, origin, browsers } = await setUp();
  browsers.saveSession("earlier", { origin, label: "A browser", since: new Date().toISOString() });
  const cookie = `mnemo-${new URL(origin).port}=earlier`;
  expect(browsers.list()).toHaveLength(1);
  for (const key of ["", "cookie"]) expect(await connect({ cookie, key })).toBe("device_revoked");
  const again = await get(invite(), { cookie });
  expect([again.scope, await connect(again), browsers.list().length]).toEqual(["", "hearth_unreachable", 1]);
  expect(await connect({ cookie, key: again.key })).toBe(401);
});

it("refuses another Host or Origin, even with the cookie, and leads localhost to its own name", async () => {
  const { get, dial, origin, signIn, invite } = await setUp();
  const [cookie, link, { port }] = [await signIn(), invite(), new URL(origin)];
  for (const host of [`other.example:${port}`, "127.0.0.1:1", "desk.example.other.example"]) {
    for (const path of ["/", "/main-ABCD2345.js", link])
      expect((await get(path, { cookie, host })).status).toBe(403);
    expect(await dial({ cookie, host, origin: `http://${host}` })).toBe(403);
  }
  for (const other of ["null", "http://127.0.0.1:1", origin.replace("http", "https"), PROXY]) {
    expect((await get("/", { cookie, origin: other })).status).toBe(403);
    expect(await dial({ cookie, origin: other })).toBe(403);
  }
  expect(await dial({ cookie })).toBe(403);
  expect((await get("/", { host: `localhost:${port}` })).headers.location).toBe(origin);
  expect((await get(link)).status).toBe(200);
});

it("serves a proxy's name, with links and cookies that are good there only", async () => {
  const { get, invite, dial, origin } = await setUp();
  const [link, host] = [invite({ origin: PROXY }), "desk.example"];
  expect((await get(link)).status).toBe(401);
  const { cookie, headers } = await get(link, { host });
  expect(headers["set-cookie"][0]).toMatch(/^__Host-mnemo=.*; Secure$/);
  expect(await dial({ host, cookie, origin: PROXY })).toBeInstanceOf(WebSocket);
  const moved = cookie.replace("__Host-mnemo", `mnemo-${new URL(origin).port}`);
  expect((await get("/", { cookie: moved })).status).toBe(401);
});

it("sets the policy on every answer, with a new nonce each time", async () => {
  const { get, signIn, origin } = await setUp();
  const cookie = await signIn();
  const answers = [await get("/", { cookie }), await get("/"), await get("/main-ABCD2345.js")];
  const nonces = answers.map(({ headers }) => {
    const policy = headers["content-security-policy"];
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'$/);
    expect(policy).toContain(`connect-src 'self' ${origin.replace("http", "ws")} wss://api.x.ai;`);
    expect(headers).toMatchObject({ "x-content-type-options": "nosniff", "referrer-policy": "no-referrer" });
    return /'nonce-(.+?)'/.exec(policy)[1];
  });
  expect(new Set(nonces).size).toBe(3);
  expect(answers[0]).toMatchObject({
    text: `the page ${nonces[0]}`,
    headers: { "cache-control": "no-store" },
  });
});

it("compresses as asked, and lets a file be cached", async () => {
  const { get } = await setUp();
  const script = (accepted: string) => get("/main-ABCD2345.js", { "accept-encoding": accepted });
  expect(String(brotliDecompressSync((await script("gzip, br")).body))).toBe(SCRIPT);
  const { body, headers } = await script("br;q=0, gzip;q=0.5");
  expect(String(gunzipSync(body))).toBe(SCRIPT);
  expect(headers["cache-control"]).toContain("immutable");
  expect((await get("/main-ABCD2345.js", { "if-none-match": headers.etag })).status).toBe(304);
});

it("says why there is no hearth, as text, and keeps a phone's link for another try", async () => {
  const { get, invite, dial, origin } = await setUp();
  const link = invite({ device: { name: "phone" } });
  for (const _ of ["first", "second"]) {
    const { status, text } = await get(link);
    expect(status).toBe(503);
    expect(text).toContain("No hearth runs in &#60;b&#62;here");
  }
  const { cookie, key } = await get(invite());
  const socket = await dial({ origin, cookie });
  socket.send(JSON.stringify({ type: "connect", token: key }));
  expect(await socket.said).toMatchObject({ type: "error", hint: "Start `mnemo hearth`." });
});

it("closes a socket that begins with anything but connect", async () => {
  const { dial, origin, signIn } = await setUp();
  const cookie = await signIn();
  for (const first of ["", "{", '{"type":"ping"}', `{"type":"connect","token":"${"x".repeat(5000)}"}`]) {
    const socket = await dial({ origin, cookie });
    socket.send(first);
    expect(await Promise.race([socket.said, once(socket, "close").then(() => "closed")])).toBe("closed");
  }
});

it("revokes one browser or all, and tells its sockets, open or new", async () => {
  const { get, invite, dial, origin, browsers, signIn } = await setUp();
  const firefox = { "user-agent": "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0" };
  const [{ cookie }, other, unused] = [await get(invite(), firefox), await signIn(), invite()];
  const open = await dial({ origin, cookie });
  const { id } = browsers.list().find(({ label }) => label === "Firefox on Linux");
  expect(browsers.revoke("")).toEqual([]);
  expect(browsers.revoke(id.toUpperCase())).toHaveLength(1);

  open.send('{"type":"connect","token":"cookie"}');
  for (const socket of [open, await dial({ origin, cookie })])
    expect(await socket.said).toMatchObject({ code: "device_revoked" });
  expect((await get("/", { cookie })).status).toBe(401);
  expect((await get("/", { cookie: other })).status).toBe(200);

  browsers.revoke();
  expect([(await get("/", { cookie: other })).status, (await get(unused)).status]).toEqual([401, 401]);
});
