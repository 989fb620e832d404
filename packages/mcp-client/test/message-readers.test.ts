import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { bodyReader } from "../src/transports/message-readers.js";

const text = fc.string({ unit: "grapheme" });

it("reads the same events in any layout, however the bytes are cut", async () => {
  const layout = fc.record({
    mark: fc.constantFrom("", "\ufeff"),
    field: fc.constantFrom("data:", "data: "),
    more: fc.constantFrom("", ": ping\n", "event: message\nid: 7\n"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    indent: fc.nat(1),
    size: fc.integer({ min: 1, max: 40 }),
  });
  const holds = async (sent, { mark, field, more, end, indent, size }) => {
    const events = sent.map((value) => JSON.stringify(value, null, indent).split("\n"));
    const source = events.map((lines) => `${lines.map((line) => `${field}${line}\n`).join("")}${more}\n`);
    const bytes = Buffer.from(mark + source.join("").replaceAll("\n", end));
    const read = [];
    const onText = (json) => read.push(JSON.parse(json));
    const sink = { limits: { bytes: 1e6, parts: 1e6 }, onText, onExcess: expect.unreachable };
    const push = bodyReader("text/event-stream", sink);
    for (let at = 0; at < bytes.length; at += size) push(bytes.subarray(at, at + size));
    expect(read).toEqual(sent);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.array(text)), layout, holds), seeded());
});

it("notes where and when to resume, and stops at an event that never ends", () => {
  const [heard, resumption] = [[], {}];
  const hear = (what) => heard.push(what);
  const push = bodyReader(
    "text/event-stream",
    { limits: { bytes: 10, parts: 10 }, onText: hear, onExcess: hear },
    resumption,
  );
  for (const chunk of [
    "retry: 50\nid: a1\ndata:\n\n",
    "id: é\ndata: 1\n\n",
    `data: ${"x".repeat(2000)}`,
    "\n\ndata: 2\n\n",
  ])
    push(Buffer.from(chunk));
  expect([heard, resumption]).toEqual([["1", "bytes"], { lastId: "a1", retryMs: 50 }]);
});
