import fc from "fast-check";
import { expect, it } from "vitest";
import { parseBlocks } from "../src/page/markdown/blocks.js";

const LINES = [
  "",
  "",
  "",
  "text",
  "# Title",
  "===",
  "---",
  "- item",
  "  more",
  "1. one",
  "    code",
  "```",
  "> quote",
];
const line = fc.constantFrom(
  ...LINES,
  "| a | b |",
  "|-|-|",
  "<div>",
  "[a]",
  "[a]: https://example.com",
  "**b",
  "c**",
);

/** Runs of like lines, which make lists and tables long enough to be read from their ends. */
const run = fc
  .tuple(
    fc.constantFrom(
      ["- a"],
      ["- [x] *b*", "  - c"],
      ["1. d", "22. e"],
      ["* f", ""],
      [" - g", "\th"],
      ["| i | j |", "k"],
    ),
    fc.array(fc.nat(), { minLength: 4, maxLength: 9 }),
  )
  .map(([like, picks]) => [
    ...(like.includes("k") ? ["| a | b |", "|-|-:|"] : []),
    ...picks.map((pick) => like[pick % like.length]),
  ]);

it.each([
  ["any lines", fc.array(line, { maxLength: 40, size: "max" })],
  ["long lists and tables", fc.array(fc.oneof(line, run), { maxLength: 6 }).map((parts) => parts.flat())],
])("reads a text that comes in pieces as it reads the whole: %s", (_, lines) => {
  const pieces = fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(lines, fc.constantFrom("\n", "\r\n"), pieces, (lines, end, sizes) => {
      const text = lines.join(end);
      let [parsed, length] = [parseBlocks(""), 0];
      for (const size of sizes) {
        length += size;
        parsed = parseBlocks(text.slice(0, length), parsed);
      }
      expect([...parseBlocks(text, parsed).blocks]).toEqual([...parseBlocks(text).blocks]);
    }),
    { seed: 10, numRuns: 200 },
  );
});

it.each([
  ["items", "", "- item\n"],
  ["rows", "| a |\n|-|\n", "| row |\n"],
])("keeps the earlier %s of a growing block", (parts, head, part) => {
  const earlier = parseBlocks(head + part.repeat(10));
  const [grown] = parseBlocks(head + part.repeat(12), earlier).blocks;
  expect(grown[parts]).toHaveLength(12);
  expect(grown[parts][0]).toBe(earlier.blocks[0][parts][0]);
});
