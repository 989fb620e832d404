import { decodeFile, decodeText, encodingOf, parseJson, readText } from "@mnemo/home/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as z from "zod";
import { seeded } from "../../../test/support/seeded.js";
import { homeWith } from "./support.js";

const ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\ufeff${text}`),
  (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

it("reads every encoding, mark and line end alike", () => {
  const line = fc.string({ unit: "grapheme" }).map((text) => `# ${text}`);
  const saved = fc.tuple(fc.constantFrom(...ENCODERS), fc.constantFrom("\n", "\r\n", "\r"));
  fc.assert(
    fc.property(fc.array(line), saved, (lines, [encode, end]) => {
      expect(decodeText(encode(lines.join(end)), "notes")).toBe(lines.join("\n"));
    }),
    seeded(500),
  );
});

it.each(["\n", "\r\n", "\r"])("refuses to guess a code page, and gives the line (%j)", (end) => {
  expect(() => decodeText(Buffer.from(`one${end}café${end}`, "latin1"), "notes")).toThrow("notes, line 2:");
});

it.each(["é = 1", "a = 1"])(
  "refuses UTF-16 that has no mark, and names the cause and the cure (%s)",
  (text) => {
    for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      const refusal = expect.objectContaining({
        message: expect.stringMatching(/^notes .*UTF-16 without a byte-order mark/),
        hint: "Save the file as UTF-8.",
      });
      expect(() => decodeText(bytes, "notes")).toThrow(refusal);
      expect(() => encodingOf(bytes, "notes")).toThrow(refusal);
    }
  },
);

it("gives back the bytes that a text came from", () => {
  const text = fc.string({ unit: "grapheme" }).map((text) => `#${text}`);
  const roundTrip = (text, encode) => {
    const file = decodeFile(encode(text));
    expect([file.text, file.exact, file.encode(text)]).toEqual([text, true, encode(text)]);
  };
  fc.assert(fc.property(text, fc.constantFrom(...ENCODERS), roundTrip), seeded());
});

it("tells a missing file from one that is too large or is a folder", () => {
  const home = homeWith({ notes: "12345" });
  expect(readText(home.path("absent"))).toBeUndefined();
  expect(readText(home.path("notes"), 5)).toBe("12345");
  expect(() => readText(home.path("notes"), 4)).toThrow("the limit is 4");
  expect(() => readText(home.dir)).toThrow("it is a folder");
});

it("reads JSON with comments and trailing commas, and gives the line of a fault", () => {
  const read = (text: string) => parseJson(text, z.object({ ports: z.array(z.int()) }), "file");
  expect(read('// mine\n{"ports": [1, 2,],}')).toEqual({ ports: [1, 2] });
  expect(() => read('{"ports": [\n1\n2]}')).toThrow("file, line 3: comma expected");
  expect(() => read('{"ports": [\n"one"]}')).toThrow("file, line 2: ports.0:");
});

it("refuses a device that never ends, and takes an empty one for an empty file", () => {
  expect(() => readText("/dev/zero")).toThrow("has over 1048576 bytes");
  expect(readText("/dev/null")).toBe("");
});

it.each([
  ["```json\n{}\n```", "Remove the ``` lines."],
  ["{\n“a”: 1}", "curly quote"],
  ["{\n\u00a0\u00a0}", "no-break space"],
  ["[".repeat(100_000), "nested over 128 deep"],
])("names what is wrong with pasted or runaway JSON (%#)", (text, cause) => {
  const parse = () => parseJson(text, z.unknown(), "file");
  expect(parse).toThrow(expect.toSatisfy(({ message, hint }) => `${message} ${hint}`.includes(cause)));
});
