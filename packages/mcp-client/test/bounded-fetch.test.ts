import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { boundedFetch } from "../src/transports/bounded-fetch.js";

it("passes on every whole event of an open stream, however it is cut", async () => {
  const events = fc.array(fc.array(fc.constantFrom("data: é", ": ping", "id: 1"), { minLength: 1 }));
  const holds = async (sent, end, size) => {
    const source = sent.map((lines) => [...lines, "", ""].join(end)).join("");
    const bytes = Buffer.from(source);
    const body = new ReadableStream({
      start(out) {
        for (let at = 0; at < bytes.length; at += size) out.enqueue(bytes.subarray(at, at + size));
      },
    });
    const fetch = async () => new Response(body, { headers: { "content-type": "text/event-stream" } });
    const reader = (await boundedFetch(fetch, expect.unreachable)("")).body.getReader();
    const read = [];
    while (read.length < bytes.length) read.push(...(await reader.read()).value);
    expect(Buffer.from(read).toString()).toBe(source);
  };
  const layout = [fc.constantFrom("\n", "\r\n", "\r"), fc.integer({ min: 1, max: 30 })];
  await fc.assert(fc.asyncProperty(events, ...layout, holds), seeded(50));
});
