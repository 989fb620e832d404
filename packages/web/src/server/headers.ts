import type { IncomingMessage } from "node:http";
import { SESSION_LIFE_MS } from "./browsers.js";

/** What every response carries. The nonce is for styles only, which the editor adds to the page. */
export function securityHeaders(
  origin: string,
  nonce: string,
  voiceOrigins: string[],
): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    // Safari has not always counted a WebSocket as 'self'. A policy cannot name an IPv6 address.
    [
      "connect-src 'self'",
      ...[origin.replace(/^http/, "ws"), ...voiceOrigins].filter((each) => !each.includes("[")),
    ].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    "cache-control": "no-store",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "permissions-policy": "microphone=(self), camera=()",
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    "x-dns-prefetch-control": "off",
  };
}

/** Ports share a host's cookies, so the name includes the port. */
function cookieName(origin: string): string {
  const { protocol, port } = new URL(origin);
  return `${protocol === "https:" ? "__Host-" : ""}mnemo${port && `-${port}`}`;
}

export function writeCookie(origin: string, secret: string): string {
  const secure = origin.startsWith("https:") ? "; Secure" : "";
  return `${cookieName(origin)}=${secret}; Path=/; HttpOnly; SameSite=Strict; Max-Age=${SESSION_LIFE_MS / 1000}${secure}`;
}

export function readCookies({ headers }: IncomingMessage, origin: string): string[] {
  const start = `${cookieName(origin)}=`;
  return (headers.cookie ?? "")
    .split(/;\s*/)
    .filter((each) => each.startsWith(start))
    .map((each) => each.slice(start.length));
}

// The order matters, as Edge's user agent also names Chrome, and Chrome's names Safari.
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iOS: /iPhone|iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

export function labelOf({ headers }: IncomingMessage): string {
  const among = (patterns: Record<string, RegExp>): string | undefined =>
    Object.entries(patterns).find(([, pattern]) => pattern.test(headers["user-agent"] ?? ""))?.[0];
  return [among(BROWSERS) ?? "A browser", among(SYSTEMS)].filter(Boolean).join(" on ");
}
