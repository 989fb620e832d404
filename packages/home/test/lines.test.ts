import { LineSplitter } from "@mnemo/home/internal/portable";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";

it("gives the same lines, and the same start of a long one, however the bytes are cut", () => {
  const line = fc.string({ unit: fc.constantFrom(..."a é語😀"), minLength: 1 });
  const holds = (lines, size) => {
    const bytes = Buffer.from(lines.join("\n"));
    const splitter = new LineSplitter(12);
    const found = [];
    for (let at = 0; at < bytes.length; at += size)
      found.push(...splitter.push(bytes.subarray(at, at + size)));
    const expected = lines.map((text) =>
      Buffer.byteLength(text) > 12 ? { head: Buffer.from(text).toString("utf8", 0, 12) } : text,
    );
    expect([...found, ...splitter.end()]).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(line), fc.integer({ min: 1, max: 30 }), holds), seeded());
});

it("takes CRLF for one line end, and a lone CR for none", () => {
  expect([...new LineSplitter().push("a\r\n\r\nb\rc\n")]).toEqual(["a", "", "b\rc"]);
});
