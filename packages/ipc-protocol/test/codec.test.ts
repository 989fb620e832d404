import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { clientMessageDecoder, encode, hearthMessageDecoder } from "../src/codec.js";

const bytes = (text) => new TextEncoder().encode(text);
const decode = (text, limit = 1000) => [...clientMessageDecoder(limit).push(bytes(text))];
const cuts = fc.array(fc.nat(), { maxLength: 40 });

function decodeSplit(decoder, whole, points) {
  const edges = [0, ...points.map((point) => point % (whole.length + 1)).sort((a, b) => a - b), whole.length];
  return edges.slice(1).flatMap((end, index) => [...decoder.push(whole.subarray(edges[index], end))]);
}

const awkward = fc.constantFrom("\n", "\r", "\u2028", "\ufeff", "\0", "\ud83d", "é", "🔥", '"', "\\", "a");
const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: awkward }));

it("gives back the messages that were encoded, however the bytes are split", () => {
  fc.assert(
    fc.property(fc.array(text), cuts, (contents, points) => {
      const messages = contents.map((content) => ({ type: "token", content }));
      const decoded = decodeSplit(hearthMessageDecoder(), bytes(messages.map(encode).join("")), points);
      expect(decoded).toEqual(messages.map((message) => ({ kind: "message", message })));
    }),
    seeded(300),
  );
});

it("reads any bytes alike in any split, and still reads the line after them", () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    fc.constantFrom("\n", "\r\n", "\ufeff", '{"type":"ping"}\n', '{"type":"new"}\n').map(bytes),
    text.map((content) => bytes(encode({ type: "message", id: "m1", content }))),
  );
  fc.assert(
    fc.property(fc.array(piece), cuts, fc.integer({ min: 21, max: 120 }), (pieces, points, limit) => {
      const whole = Buffer.concat([...pieces, bytes('\n{"type":"disconnect"}\n')]);
      const decoded = decodeSplit(clientMessageDecoder(limit), whole, points);
      expect(decoded).toEqual([...clientMessageDecoder(limit).push(whole)]);
      expect(decoded.at(-1)).toEqual({ kind: "message", message: { type: "disconnect" } });
    }),
    seeded(300),
  );
});

it("reads a byte-order mark, CRLF, blank lines, nulls and unknown fields as a clean line", () => {
  expect(decode('\ufeff{"type":"message","content":"Hi","id":null,"mood":1}\r\n\r\n  \n')).toEqual([
    { kind: "message", message: { type: "message", content: "Hi" } },
  ]);
});

it("tells an unknown type from a fault, and names the field and the id at fault", () => {
  expect(decode('{"type":"later"}\nhello\n[]\n{"type":"message","id":"m1","content":3}\n')).toEqual([
    { kind: "unknown" },
    { kind: "invalid", reason: "the line is not JSON" },
    { kind: "invalid", reason: "the line is not an object with a type" },
    { kind: "invalid", reason: expect.stringMatching(/^content: /), id: "m1" },
  ]);
});

it("allows a line at the limit, and refuses a longer one before it ends", () => {
  expect(decode('{"type":"ping"}\n', 15)).toEqual([{ kind: "message", message: { type: "ping" } }]);
  expect(decode('{"type":"ping"} ', 15)).toEqual([{ kind: "too-long" }]);
});

it("names a line that is too long by the id at its head", () => {
  const filler = "x".repeat(100);
  expect(decode(`{"type": "message", "id": "m1", "content": "${filler}"}\n`, 50)).toEqual([
    { kind: "too-long", id: "m1" },
  ]);
  expect(decode(`{"type":"message","x":{"id":"m1"},"content":"${filler}"}\n`, 50)).toEqual([
    { kind: "too-long" },
  ]);
});

it("refuses a line that nests past 128, whatever its strings hold", () => {
  const text = fc.string({ unit: fc.constantFrom(...'"\\[]{}é') });
  const holds = (note, depth) => {
    const pad = Array.from({ length: depth - 1 }).reduce((inner) => [note, inner], note);
    const [decoded] = clientMessageDecoder(1e6).push(
      Buffer.from(encode({ type: "ping", id: "a", note, pad })),
    );
    expect(decoded).toMatchObject(depth > 128 ? { kind: "invalid", id: "a" } : { kind: "message" });
  };
  fc.assert(fc.property(text, fc.integer({ min: 127, max: 130 }), holds), seeded());
});
