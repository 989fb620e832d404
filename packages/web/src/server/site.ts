import { randomBytes, randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { type Asset, sendAsset } from "./assets.js";
import { type BrowserSession, type Browsers, newSecret, type SignInLink } from "./browsers.js";
import { type Credential, credentialOf, pairBrowser, unpairBrowser } from "./device.js";
import { labelOf, readCookies, securityHeaders, writeCookie } from "./headers.js";
import {
  CONTINUE_PAGE,
  LINK_USED,
  NO_SUCH_PAGE,
  NOT_SIGNED_IN,
  type Notice,
  noticePage,
  signInPage,
  toUnreachable,
  WRONG_HOST,
} from "./notices.js";
import { isPageKey, pageKey, SIGN_IN_SCRIPT, SIGN_IN_SCRIPT_PATH } from "./page-key.js";
import { rejectSocket, relay } from "./relay.js";

/** Above the hearth's limit on a line, so that the hearth is the one to refuse, by name. */
const FRAME_BYTES = 64 * 2 ** 20;

interface SiteOptions {
  assets: Map<string, Asset>;
  browsers: Browsers;
  hearth(): Credential;
  voiceOrigins(): string[];
}

interface SignedIn {
  cookie: string;
  session: BrowserSession;
}

/** Handles HTTP requests and WebSocket upgrades. `origins` are those that the request's listener answers to. */
export class Site {
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: FRAME_BYTES });

  constructor(private readonly options: SiteOptions) {}

  async answer(request: IncomingMessage, response: ServerResponse, origins: string[]): Promise<void> {
    const { assets, browsers, voiceOrigins } = this.options;
    const nonce = randomBytes(16).toString("base64");
    const html = (status: number, text: string): void =>
      void response.writeHead(status, { "content-type": "text/html; charset=utf-8" }).end(text);
    const refuse = (status: number, notice: Notice): void => html(status, noticePage(notice, nonce));

    try {
      const origin = originOf(request, origins);
      const security = securityHeaders(origin ?? "", nonce, origin ? voiceOrigins() : []);
      for (const [name, value] of Object.entries(security)) response.setHeader(name, value);
      const viaLoopback = `http://${request.headers.host?.replace(/^localhost(?=:|$)/i, "127.0.0.1")}`;
      if (!origin && origins.includes(viaLoopback))
        return void response.writeHead(302, { location: viaLoopback }).end();
      if (!origin || (request.headers.origin ?? origin) !== origin) return void refuse(403, WRONG_HOST);
      if (request.method !== "GET" && request.method !== "HEAD")
        return void response.writeHead(405, { allow: "GET, HEAD" }).end();

      const [path = "", query] = String(request.url).split("?");
      const asset = path === "/index.html" ? undefined : assets.get(path);
      if (asset) return await sendAsset(request, response, asset);
      if (path === SIGN_IN_SCRIPT_PATH)
        return void response.writeHead(200, { "content-type": "text/javascript" }).end(SIGN_IN_SCRIPT);

      // Browsers send the cookie to every port of this host, so nothing below reveals or changes data for the cookie alone.
      const browser = this.#findSession(request, origin);
      if (path === "/enter") {
        // A prefetch must not redeem the link.
        if (request.method === "HEAD" || request.headers["sec-purpose"])
          return void response.writeHead(503).end();
        const code = new URLSearchParams(query).get("code") ?? "";
        const started = await browsers.redeem(code, origin, (link) => this.#signIn(request, link, browser));
        if (!started) return browser ? html(200, CONTINUE_PAGE) : refuse(401, LINK_USED);
        const { cookie, session } = started;
        response.setHeader("set-cookie", writeCookie(origin, cookie));
        return html(200, signInPage(pageKey(cookie, session) ?? "", session.scope ?? "", nonce));
      }
      if (!browser) return void refuse(401, NOT_SIGNED_IN);
      if (path !== "/") return void refuse(404, NO_SUCH_PAGE);
      response.setHeader("set-cookie", writeCookie(origin, browser.cookie));
      html(200, String(assets.get("/index.html")?.body).replaceAll("%NONCE%", nonce));
    } catch (error) {
      if (response.headersSent) response.destroy();
      else refuse(503, toUnreachable(error));
    }
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, origins: string[]): void {
    socket.on("error", () => {});
    const refuse = (status: string): void =>
      void socket.end(`HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-length: 0\r\n\r\n`, () =>
        socket.destroy(),
      );
    const origin = originOf(request, origins);
    if (!origin || request.headers.origin !== origin) return void refuse("403 Forbidden");
    const { browsers, hearth } = this.options;
    const browser = this.#findSession(request, origin);
    if (!browser && !readCookies(request, origin).some((cookie) => browsers.wasRevoked(cookie)))
      return void refuse("401 Unauthorized");
    if (request.url !== "/ipc") return void refuse("404 Not Found");

    this.#sockets.handleUpgrade(request, socket, head, (page) => {
      if (!browser) return rejectSocket(page);
      relay(page, {
        credential: () => credentialOf(hearth(), browser.session, browser.cookie),
        paired: browser.session.device !== undefined,
        signedIn: () => browsers.findSession(browser.cookie, origin) !== undefined,
        ownsKey: (key) => isPageKey(key, browser.cookie, browser.session),
        seen: () => browsers.touch(browser.cookie),
        bytesRead: () => request.socket.bytesRead,
      });
    });
  }

  close(): void {
    for (const page of this.#sockets.clients) page.terminate();
  }

  #findSession(request: IncomingMessage, origin: string): SignedIn | undefined {
    for (const cookie of readCookies(request, origin)) {
      const session = this.options.browsers.findSession(cookie, origin);
      if (session) return { cookie, session };
    }
    return undefined;
  }

  /** Starts a session, which replaces any that the browser has. */
  async #signIn(
    request: IncomingMessage,
    { origin, device: wanted }: SignInLink,
    before?: SignedIn,
  ): Promise<SignedIn> {
    const { browsers, hearth } = this.options;
    const earlier = before?.session.device;
    const samePerson = before && (wanted ? earlier?.person === (wanted.person ?? "") : !earlier);
    // Each start of `mnemo web` opens a link, which must not sign out the tabs that are open.
    if (samePerson && !wanted && before.session.salt) return before;
    if (before?.session.device) await unpairBrowser(credentialOf(hearth(), before.session, before.cookie));
    const cookie = newSecret();
    const device = wanted && (await pairBrowser(hearth(), wanted, cookie));
    if (before) browsers.removeSession(before.cookie);
    const session = {
      origin,
      device,
      label: labelOf(request),
      since: new Date().toISOString(),
      salt: newSecret(),
      scope: samePerson ? before.session.scope : randomUUID(),
    };
    browsers.saveSession(cookie, session);
    return { cookie, session };
  }
}

const originOf = ({ headers }: IncomingMessage, origins: string[]): string | undefined =>
  origins.find((origin) => new URL(origin).host === headers.host?.toLowerCase());
