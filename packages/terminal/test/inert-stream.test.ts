import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { inert } from "../src/output.js";
import { InertStream } from "../src/print/inert-stream.js";

const part = fc.constantFrom(
  ...[
    "\x1b[31m",
    "\x1b[2J",
    "\x1b]52;c;aGk=\x07",
    "\x9b1m",
    "\x1b",
    "\r",
    "\b",
    "\n",
    "\t",
    "[",
    "m",
    "word ",
    "🔥",
  ],
);

it("gives what cleaning the whole text gives, however it is split, and never half a character", () => {
  fc.assert(
    fc.property(fc.array(part), fc.infiniteStream(fc.integer({ min: 1, max: 6 })), (parts, sizes) => {
      const text = parts.join("");
      const stream = new InertStream();
      const written = [];
      for (let at = 0; at < text.length; ) {
        const end = at + sizes.next().value;
        written.push(stream.push(text.slice(at, end)));
        at = end;
      }
      written.push(stream.end());
      expect(Buffer.concat(written.map((piece) => Buffer.from(piece))).toString()).toBe(inert(text));
    }),
    seeded(500),
  );
});

it("holds back nothing of plain text", () => {
  expect(new InertStream().push("Half a line")).toBe("Half a line");
});
