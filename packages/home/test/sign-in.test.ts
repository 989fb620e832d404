import { readFileSync, writeFileSync } from "node:fs";
import { listenForRedirect, openBrowser } from "@mnemo/home/internal";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { parseRedirect } from "../src/sign-in/pasted.js";
import { homeWith } from "./support.js";

const signal = new AbortController().signal;
async function listening(uri) {
  const redirect = await listenForRedirect(uri);
  onTestFinished(() => redirect.close());
  return redirect;
}

it("reads any code from an address however it was pasted, and only with its own state", () => {
  const start = fc.constantFrom("http://127.0.0.1:1/callback?", "localhost/?", "?", "");
  const wrap = fc.constantFrom(["", ""], ['"', '"'], ["<", ">"], [" ", "#_=_\r\n"]);
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), start, wrap, fc.nat(60), (code, start, [open, close], cut) => {
      const address = open + start + new URLSearchParams({ code, state: "ours" }) + close;
      const pasted = `${address.slice(0, cut)}\n${address.slice(cut)}`;
      expect(parseRedirect(pasted, "ours").get("code")).toBe(code);
      expect(() => parseRedirect(pasted, "other")).toThrow(/another attempt/);
    }),
    seeded(500),
  );
});

it("waits on through stray requests, until the browser brings its state", async () => {
  const { uri, state, reply } = await listening();
  const replied = reply({ signal });
  expect((await fetch(new URL("/favicon.ico", uri))).status).toBe(404);
  expect((await fetch(`${uri}?code=stray&state=old`)).status).toBe(400);
  expect(await (await fetch(`${uri}?code=right&state=${state}`)).text()).toMatch(/close this tab/);
  expect((await replied).get("code")).toBe("right");
});

it("explains a bad paste and takes the next", async () => {
  const { uri, state, reply } = await listening("https://app.example/done");
  const onBadPaste = vi.fn();
  const pasted = ReadableStream.from(["", "hello", `${uri}?code=right&state=${state}`]);
  expect((await reply({ pasted, onBadPaste, signal })).get("code")).toBe("right");
  expect(onBadPaste.mock.calls).toMatchObject([[{ code: "bad_redirect" }]]);
});

it("names a port that is taken, and can be cancelled", async () => {
  const { uri, reply } = await listening();
  await expect(listenForRedirect(uri)).rejects.toThrow(`port ${new URL(uri).port}: it is in use`);
  await expect(reply({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: "TimeoutError" });
});

it("hands $BROWSER a web address as one word, and nothing else", async () => {
  const BROWSER = homeWith().path("browser");
  writeFileSync(BROWSER, '#!/bin/sh\nprintf %s "$1" > "$0.seen"', { mode: 0o700 });
  expect(await openBrowser("file:///page.html", { BROWSER })).toBe(false);
  expect(await openBrowser("https://app.example", { BROWSER: `${BROWSER}-absent` })).toBe(false);
  expect(await openBrowser("https://app.example/?a=1&b=$c d", { BROWSER })).toBe(true);
  await expect.poll(() => readFileSync(`${BROWSER}.seen`, "utf8")).toBe("https://app.example/?a=1&b=$c d");
});

it.each([
  ["PROGRAM-absent::PROGRAM", "URL|"],
  ["PROGRAM --new-window", "--new-window|URL|"],
  ["PROGRAM --app=%s --quiet", "--app=URL|--quiet|"],
])("reads BROWSER=%s as a list of command lines", async (form, seen) => {
  const program = homeWith().path("browser");
  writeFileSync(program, '#!/bin/sh\nprintf "%s|" "$@" > "$0.seen"', { mode: 0o700 });
  const url = "https://app.example/?a=$&b c";
  expect(await openBrowser(url, { BROWSER: form.replaceAll("PROGRAM", program) })).toBe(true);
  await expect.poll(() => readFileSync(`${program}.seen`, "utf8")).toBe(seen.replace("URL", () => url));
});
