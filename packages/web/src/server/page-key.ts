import { createHmac, timingSafeEqual } from "node:crypto";
import type { BrowserSession } from "./browsers.js";

/**
 * A browser sends a host's cookies to every port, so the socket also asks for this key. The page keeps it in its
 * local storage, which no other port can read. Neither the cookie nor the session's file yields it alone.
 */
export const pageKey = (cookie: string, { salt }: BrowserSession): string | undefined =>
  salt && createHmac("sha256", salt).update(cookie).digest("base64url");

export function isPageKey(given: string, cookie: string, session: BrowserSession): boolean {
  const [shown, key] = [Buffer.from(given), Buffer.from(pageKey(cookie, session) ?? "")];
  return key.length > 0 && shown.length === key.length && timingSafeEqual(shown, key);
}

export const SIGN_IN_SCRIPT_PATH = "/enter.js";

/** Stores its element's `data-key` and `data-scope` where `page/app/storage.ts` reads them, then opens the page. */
export const SIGN_IN_SCRIPT = `const { key, scope } = document.currentScript.dataset;
localStorage.setItem("mnemo-sign-in", JSON.stringify({ key, scope }));
document.documentElement.hidden = true;
location.replace("/");
`;
