import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import jsQR from "jsqr";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { eventually, installation } from "../support/mnemo.js";
import { expectAccessible, newPage, openWeb, serveWeb, shoot } from "../support/web.js";

vi.setConfig({ testTimeout: 120_000 });

/** Linux answers on all of 127.0.0.0/8, so this stands for a LAN address. */
const LAN = "127.0.0.2";

/** What a camera makes of the terminal's half blocks. */
function scan(screen: string): string | undefined {
  const rows = screen.split("\n").filter((row) => /[█▀▄]/.test(row));
  const [width, height] = [rows[0].length * 4, rows.length * 8];
  const pixels = new Uint8ClampedArray(width * height * 4).map((_, index) => {
    const [x, y] = [(index >> 2) % width, Math.floor((index >> 2) / width)];
    return (y % 8 < 4 ? "█▀" : "█▄").includes(rows[y >> 3][x >> 2]) ? 255 : 0;
  });
  return jsQR(pixels, width, height, { inversionAttempts: "dontInvert" })?.data;
}

/** Runs a command over a socket of the page's own, and returns all that the hearth said. */
const command = (page: Page, command: object) =>
  page.evaluate(
    (command) =>
      new Promise<object[]>((resolve) => {
        const socket = new window.WebSocket(`${location.origin.replace("http", "ws")}/ipc`);
        const heard = [];
        socket.onopen = () => {
          socket.send(
            JSON.stringify({ type: "connect", token: JSON.parse(localStorage["mnemo-sign-in"]).key }),
          );
          socket.send(JSON.stringify({ type: "command", id: "asked", command }));
        };
        socket.onmessage = ({ data }) => {
          heard.push(...data.trim().split("\n").map(JSON.parse));
          if (heard.some(({ id }) => id === "asked")) socket.close();
        };
        socket.onclose = () => resolve(heard);
      }),
    command,
  );

it("lets one browser in by the link, keeps other sites out, and signs it out", async () => {
  const { page, faults, link, origin, run, home, server, killHearth } = await openWeb();
  await page.getByRole("navigation", { name: "Main" }).waitFor();
  expect(await page.evaluate("document.cookie")).toBe("");
  const heard = await command(page, { name: "devices" });
  expect(heard).toContainEqual(expect.objectContaining({ type: "result", id: "asked" }));
  const [, token] = /APP_AUTH_TOKEN="?([^"\n]+)/.exec(readFileSync(home.secrets, "utf8"));
  expect(JSON.stringify(heard)).not.toContain(token);

  const stranger = await newPage();
  await stranger.page.goto(link);
  await stranger.page.getByRole("heading", { name: "This link no longer works" }).waitFor();
  await expectAccessible(stranger.page);
  await shoot(stranger.page, "link-spent");
  expect(stranger.faults.splice(0)).toEqual([expect.stringContaining("401")]);

  // Another port of this host is the same site, so the browser does send it the cookie.
  const asked: string[] = [];
  let cookie: string;
  const neighbour = createServer(({ url, headers }, response) => {
    cookie = headers.cookie;
    asked.push(url);
    response.setHeader("content-type", "text/html").end('<link rel="icon" href="data:,">');
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void neighbour.close().closeAllConnections());
  await once(neighbour, "listening");
  const elsewhere = `http://127.0.0.1:${neighbour.address().port}`;

  await page.evaluate(async (elsewhere) => {
    const markup = `<img src="${elsewhere}/image" onerror="window.ran = true">`;
    document.body.insertAdjacentHTML("beforeend", markup);
    for (const source of [{ text: "window.ran = true" }, { src: `${elsewhere}/script` }])
      document.body.append(Object.assign(document.createElement("script"), source));
    await fetch(`${elsewhere}/fetch`).catch(() => {});
  }, elsewhere);
  await eventually(() => {
    for (const rule of ["img-src", "script-src-attr", "script-src-elem", "connect-src"])
      expect(faults.join()).toContain(`policy's ${rule} refused`);
  });
  expect([await page.evaluate("window.ran"), asked]).toEqual([undefined, []]);

  await page.goto(elsewhere);
  faults.length = 0;
  const opens = (url: string) =>
    new Promise((resolve) => {
      Object.assign(new window.WebSocket(url), {
        onopen: () => resolve(true),
        onerror: () => resolve(false),
      });
    });
  expect(await page.evaluate(opens, `${origin.replace("http", "ws")}/ipc`)).toBe(false);
  expect(await page.evaluate("localStorage.length")).toBe(0);
  const withCookie = new WebSocket(`${origin.replace("http", "ws")}/ipc`, { headers: { origin, cookie } });
  const answers = [];
  withCookie.on("message", (line) => answers.push(JSON.parse(line)));
  await once(withCookie, "open");
  withCookie.send(
    '{"type":"connect","token":"cookie"}\n{"type":"command","id":"a","command":{"name":"status"}}',
  );
  await once(withCookie, "close");
  expect(answers).toMatchObject([{ type: "error", message: "This browser must sign in again." }]);

  // Broken settings stop neither the hearth nor the page.
  writeFileSync(home.path("config.toml"), "model = ");
  await page.goto(origin.replace("127.0.0.1", "localhost"));
  expect((await command(page, { name: "devices" }))[0]).toMatchObject({ type: "history" });
  writeFileSync(home.path("config.toml"), "");

  await killHearth("SIGTERM");
  await page.reload();
  await page.getByText("No hearth is running").first().waitFor();
  const again = await run(["web"]);
  expect(again.stdout).toContain(`${origin}/enter?code=`);
  await page.reload();

  const [{ id, label }, ...others] = JSON.parse((await run(["web", "list", "--json"])).stdout);
  expect([label, others]).toEqual(["Chrome on Linux", []]);
  await run(["web", "revoke", id]);
  await page.getByText("This browser has been signed out.").first().waitFor();

  server.kill("SIGTERM");
  expect((await server).exitCode).toBe(0);
});

it("pairs a phone by its QR code, over TLS and with a device's rights", async () => {
  const mnemo = installation();
  const { run } = mnemo;
  const { origin } = await serveWeb(mnemo, ["--port", "0", "--host", LAN]);
  const devices = async () => JSON.parse((await run(["devices", "--json"])).stdout);
  const { page, context } = await newPage({ ignoreHTTPSErrors: true });
  async function pair() {
    const { stdout, stderr } = await run(["web", "pair", "--person", "Ana"]);
    const link = scan(stderr);
    expect(link).toBe(stdout.trim());
    await page.goto(link);
    await page.getByText("No model connected").first().waitFor();
    return stderr;
  }

  const shown = await pair();
  const secure = `${LAN}:${new URL(origin).port}`;
  expect(page.url()).toContain(`https://${secure}/`);
  await expect(fetch(`http://${secure}/`)).rejects.toThrow();
  const [{ name, value, ...cookie }] = await context.cookies();
  expect(cookie).toMatchObject({ secure: true, httpOnly: true, sameSite: "Strict" });
  expect(await command(page, { name: "pair" })).toContainEqual(
    expect.objectContaining({ code: "host_only" }),
  );

  for (const [pane, refused] of Object.entries({
    settings: "Store key",
    tools: "Add a server",
    "memory?tab=import": "Choose an export, or drop it here",
  })) {
    await page.goto(`https://${secure}/#/${pane}`);
    await page.getByRole("heading", { level: 1, name: pane.split("?")[0] }).waitFor();
    await page.getByText("This is a paired device.").waitFor();
    expect(await page.getByText(refused, { exact: true }).count()).toBe(0);
    await shoot(page, `paired-${pane.split("?")[0]}`);
  }
  await page.goto(`https://${secure}/`);

  // A phone that loses its network answers no ping.
  const silent = new WebSocket(`wss://${secure}/ipc`, {
    headers: { origin: `https://${secure}`, cookie: `${name}=${value}` },
    rejectUnauthorized: false,
    autoPong: false,
  });
  const [[{ socket }]] = await Promise.all([once(silent, "upgrade"), once(silent, "open")]);
  expect(shown).toContain(socket.getPeerCertificate().fingerprint256.replaceAll(":", " "));
  const { key } = JSON.parse(await page.evaluate("localStorage['mnemo-sign-in']"));
  silent.send(JSON.stringify({ type: "connect", token: key, quiet_ms: 100 }));
  await Promise.all([once(silent, "ping"), once(silent, "close")]);

  await pair();
  expect(await devices()).toMatchObject([{ name: "phone", person: "Ana" }]);
  await run(["devices", "revoke", "Phone"]);
  await page
    .getByText(/has been (revoked|signed out)/)
    .first()
    .waitFor();
  expect((await run(["web", "list", "--json"])).stdout).toBe("[]\n");

  await pair();
  await mnemo.killHearth("SIGTERM");
  await run(["web", "revoke", "--all"]);
  expect(await devices()).toEqual([]);
  await page.getByText("This browser has been signed out.").first().waitFor();
});

it("names the cure when it cannot serve or link", async () => {
  const mnemo = installation();
  const refusal = async (...words: string[]) => {
    const { exitCode, stderr } = await mnemo.run(["web", ...words]);
    return `${exitCode} ${stderr}`;
  };
  expect(await refusal("link")).toMatch(/^1 .*Start `mnemo web` first/s);
  expect(await refusal("--url", "http://desk.example")).toMatch(/^2 .*https address/s);
  expect(await refusal("revoke")).toMatch(/^2 .*an id or --all/s);

  const taken = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void taken.close());
  await once(taken, "listening");
  expect(await refusal("--port", String(taken.address().port))).toMatch(/^1 .*is in use.*--port/s);

  await serveWeb(mnemo, ["--port", "0", "--url", "http://localhost:8000"]);
  expect(await refusal("pair")).toMatch(/^1 .*this machine only.*--host/s);
  expect(await refusal("link", "--address", "desk")).toMatch(/^1 .*Choose from .*localhost:8000/s);
  expect(await refusal("--host", LAN)).toMatch(/^1 .*already served/s);
  expect(await refusal("revoke", "nobody")).toMatch(/^1 .*mnemo web list/s);
});
