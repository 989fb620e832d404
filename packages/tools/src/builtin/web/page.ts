import { legacyHookDecode, normalizeEncoding } from "@exodus/bytes/encoding.js";
import { htmlToMarkdown } from "@mdream/js";
import { timeBoxed } from "../time-box.js";

const UNREAD = ["nav", "svg", "iframe", "noscript", "[hidden]"];

/** As a browser does: by the byte-order mark, or else by the character set that the header or the page declares. */
function decode(body: Buffer, type: string): string {
  const [, declared = ""] =
    /charset=["']?([\w-]+)/i.exec(type) ??
    /<meta[^>]+charset=["']?([\w-]+)/i.exec(body.toString("latin1", 0, 2048)) ??
    [];
  return legacyHookDecode(body, normalizeEncoding(declared) ?? "utf-8");
}

const toMarkdown = (html: string, url: URL): string =>
  htmlToMarkdown(html, { origin: url.href, plugins: { filter: { exclude: UNREAD } } });

/** HTML becomes Markdown, other text stays as it is, and anything else is `undefined`. */
export function pageText(body: Buffer, type: string, url: URL): string | undefined {
  if (/^(audio|video|font)\/|^image\/(?!svg)|pdf|zip/i.test(type)) return undefined;
  const text = decode(body, type);
  if (text.includes("\0")) return undefined;
  const isHtml = type ? /html/i.test(type) : /^\s*<(!doctype )?html/i.test(text);
  return isHtml ? timeBoxed(5000, "The page takes too long to convert.", () => toMarkdown(text, url)) : text;
}
