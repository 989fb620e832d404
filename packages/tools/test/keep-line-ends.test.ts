import fc from "fast-check";
import { expect, it } from "vitest";
import { keepLineEnds } from "../src/builtin/files/keep-line-ends.js";

const plain = (text: string) => text.replace(/\r\n?/g, "\n");

it.each([
  ["a\r\nb\nc\r\n", "a\nB\nc\n", "a\r\nB\nc\r\n"],
  ["a\nb\r\nc\n", "a\nb\nnew\nc\n", "a\nb\r\nnew\r\nc\n"],
  ["a\nb\r\nc\rd", "b\nc\nd\ne", "b\r\nc\rd\re"],
  ["a\r\nb\nc\nd\n", "b\nc\nd\na\n", "b\nc\nd\na\r\n"],
  ["10%\r50%\rdone\nnext\n", "10%\n50%\ndone\nlast\n", "10%\r50%\rdone\nlast\n"],
  ["a\r\nb\r\n", "a\nx\nb\n", "a\r\nx\r\nb\r\n"],
  ["", "a\n", "a\n"],
])("saves over %j the text %j as %j", async (old, text, saved) => {
  expect(await keepLineEnds(text, old)).toBe(saved);
});

it("changes nothing but line ends, and nothing at all in a text that was not edited", async () => {
  const file = fc
    .array(fc.constantFrom("a", "b", "\n", "\r\n", "\r"), { size: "medium" })
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(file, file, async (old, edited) => {
      expect(await keepLineEnds(plain(old), old)).toBe(old);
      expect(plain(await keepLineEnds(plain(edited), old))).toBe(plain(edited));
    }),
  );
});

it("keeps the ends of the other lines when a change is too large to compare", async () => {
  const lines = Array.from({ length: 3000 }, (_, at) => `${at}${at % 3 ? "\n" : "\r\n"}`);
  const kept = lines.filter((_, at) => at % 2).join("");
  expect(await keepLineEnds(plain(kept), lines.join(""))).toBe(kept);
});
