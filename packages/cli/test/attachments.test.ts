import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchHome } from "@mnemo/testkit";
import { afterAll, expect, it } from "vitest";
import { readAttachment } from "../src/chat/attachments.js";

const { dir, remove } = scratchHome();
afterAll(remove);

function file(name, content) {
  writeFileSync(join(dir, name), content);
  return join(dir, name);
}

it.each([
  ["image/png", "89504e470d0a1a0a0000000d"],
  ["image/jpeg", "ffd8ffe000104a464946"],
  ["image/gif", "474946383961010001"],
  ["image/webp", "524946461a00000057454250"],
])("knows %s by its content, not its name", (mime, hex) => {
  const bytes = Buffer.from(hex, "hex");
  expect(readAttachment(file("a.txt", bytes))).toEqual({
    name: "a.txt",
    mime,
    base64: bytes.toString("base64"),
  });
});

it.each([
  ["a mark and CRLF", Buffer.from("\ufeffcafé 🔥\r\nend")],
  ["UTF-16LE", Buffer.from("\ufeffcafé 🔥\r\nend", "utf16le")],
  ["UTF-16BE", Buffer.from("\ufeffcafé 🔥\nend", "utf16le").swap16()],
])("sends text with %s as clean UTF-8", (_form, bytes) => {
  const { mime, base64 } = readAttachment(file("a.png", bytes));
  expect([mime, Buffer.from(base64, "base64").toString()]).toEqual(["text/plain", "café 🔥\nend"]);
});

it("refuses what it cannot send, and says why", () => {
  const huge = file("huge", "");
  truncateSync(huge, 2 ** 31);
  expect(() => readAttachment(huge)).toThrow("10 MiB for an image");
  expect(() => readAttachment(file("long", "x".repeat(2 ** 20 + 1)))).toThrow("1 MiB for text");
  expect(() => readAttachment(join(dir, "absent"))).toThrow("does not exist");
  expect(() => readAttachment(dir)).toThrow("is a folder");
  expect(() => readAttachment(file("empty", " \n"))).toThrow("is empty");
  expect(() => readAttachment(file("a.pdf", "%PDF-1.7\n"))).toThrow("neither an image nor text");
  expect(() => readAttachment(file("a.zip", "PK\x03\x04\x14\0\0\0"))).toThrow("neither an image nor text");
  expect(() => readAttachment(file("old", Buffer.from("a\ncafé", "latin1")))).toThrow("line 2");
});
