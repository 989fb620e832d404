import type { Problem } from "@mnemo/ipc-protocol";
import { SIGN_IN_SCRIPT_PATH } from "./page-key.js";

export type Notice = Pick<Problem, "message" | "hint">;

export const NOT_SIGNED_IN: Notice = {
  message: "This browser is not signed in",
  hint: "Run `mnemo web link` on the host and open the link that it prints. For a phone, run `mnemo web pair`.",
};

export const SIGNED_OUT: Problem = {
  code: "device_revoked",
  message: "This browser has been signed out.",
  hint: NOT_SIGNED_IN.hint,
};

export const WRONG_KEY: Problem = { ...SIGNED_OUT, message: "This browser must sign in again." };

const KEY_NOT_STORED: Notice = {
  message: "This browser did not finish signing in",
  hint: "Allow scripts and site data for this address, then get another link with `mnemo web link` or, for a phone, `mnemo web pair`.",
};

export const LINK_USED: Notice = {
  message: "This link no longer works",
  hint: "A link works once, for ten minutes. Get another with `mnemo web link` or, for a phone, `mnemo web pair`.",
};

export const NO_SUCH_PAGE: Notice = { message: "There is no such page", hint: "Check the address." };

export const WRONG_HOST: Notice = {
  message: "mnemo does not answer to this name",
  hint: "Use the address that `mnemo web` printed or, behind a proxy, start it with `--url ADDRESS`.",
};

export function toUnreachable(error: unknown): Problem {
  return {
    code: "hearth_unreachable",
    message: error instanceof Error ? error.message : String(error),
    hint: error instanceof Error && "hint" in error ? String(error.hint) : "Run `mnemo doctor` on the host.",
  };
}

const STYLE = `html{background:Canvas}body{font:1.0625rem/1.6 system-ui,sans-serif;max-width:30rem;margin:22vh auto 0;padding:0 1.5rem}
h1{font-size:1.5rem;line-height:1.25;overflow-wrap:anywhere}code{font-size:.9em;white-space:nowrap;padding:.15em .4em;border-radius:.3em;background:#8882}`;

const asText = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const page = (head: string, body: string): string => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><title>mnemo</title><link rel="icon" href="data:,">${head}
<main>${body}</main></html>`;

/** What the server says when it will not show the conversation. */
export const noticePage = ({ message, hint = "" }: Notice, nonce: string, head = ""): string =>
  page(
    `<style nonce="${nonce}">${STYLE}</style>${head}`,
    `<h1>${asText(message)}</h1><p>${asText(hint).replace(/`(.+?)`/g, "<code>$1</code>")}</p><p><a href="/">Open mnemo</a></p>`,
  );

/** Hands the page its key. The notice shows only if the script fails. */
export const signInPage = (key: string, scope: string, nonce: string): string =>
  noticePage(
    KEY_NOT_STORED,
    nonce,
    `<script src="${SIGN_IN_SCRIPT_PATH}" data-key="${asText(key)}" data-scope="${asText(scope)}"></script>`,
  );

/** Leads on to `/`. After an HTTP redirect, a browser that came from another site would not send a SameSite=Strict cookie. */
export const CONTINUE_PAGE = page(
  '<meta http-equiv="refresh" content="0; url=/">',
  '<a href="/">Open mnemo</a>',
);
