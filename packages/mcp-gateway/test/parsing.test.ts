import { once } from "node:events";
import { Readable } from "node:stream";
import { readLines } from "@mnemo/home/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { toLegacyAnswer } from "../src/protocol/eras.js";
import { checkModernRequest, modernHeaders } from "../src/protocol/headers.js";
import { messagesIn, toMessage, toWire } from "../src/protocol/messages.js";
import { toolFilter } from "../src/relay/tool-filter.js";

const text = fc.string({ unit: "grapheme" });

it("reads the same lines however the bytes are cut, and drops only those past the limit", async () => {
  const property = fc.asyncProperty(fc.array(text), fc.integer({ min: 1, max: 9 }), async (lines, size) => {
    const bytes = Buffer.from(lines.map((line) => `${line}\n`).join(""));
    const chunks = Array.from({ length: bytes.length }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
    const stream = Readable.from(chunks, { objectMode: false });
    const read = [];
    readLines(
      stream,
      8,
      (line) => read.push(line),
      () => read.push(null),
    );
    await once(stream, "end");
    expect(read).toEqual(lines.map((line) => (Buffer.byteLength(line) > 8 ? null : line)));
  });
  await fc.assert(property, seeded());
});

it("reads any envelope as a message that survives being sent on, or as none", () => {
  const any = (...likely) => fc.oneof(fc.constantFrom(...likely), fc.jsonValue({ maxDepth: 1 }));
  const fields = {
    id: any(1, "1", null),
    method: any("a"),
    params: any({}),
    result: any({}),
    error: any({ code: 1 }),
  };
  const envelope = fc.record({ jsonrpc: fc.constantFrom("2.0", "2.0", 2), ...fields }, { requiredKeys: [] });
  const holds = (sent, cut) => {
    const source = JSON.stringify(sent);
    expect(messagesIn(source.slice(0, cut % source.length))).toEqual([]);
    for (const message of [...messagesIn(source), toMessage(sent)].filter(Boolean)) {
      const wire = JSON.stringify(toWire(message));
      expect(JSON.stringify(toWire(toMessage(JSON.parse(wire))))).toBe(wire);
    }
  };
  fc.assert(fc.property(fc.oneof(envelope, fc.array(envelope)), fc.nat(), holds), seeded(300));
});

it("writes headers that it accepts, in plain ASCII, for any name", () => {
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientCapabilities": {},
  };
  const property = fc.property(fc.oneof(text, fc.constantFrom(" a", "a\r\nb", "=?base64?YQ==?=")), (name) => {
    const request = { id: 1, method: "tools/call", params: { name, _meta } };
    const headers = modernHeaders(request, undefined);
    expect(headers["mcp-name"]).toMatch(/^[!-~]([ -~]*[!-~])?$/);
    expect(checkModernRequest(request, headers)).toBeUndefined();
  });
  fc.assert(property, seeded());
});

it("takes all but * and ? in a glob literally", () => {
  const plain = fc.string().filter((name) => !/[*?]/.test(name));
  const property = fc.property(plain, plain, (name, other) => {
    expect([toolFilter([name])(name), toolFilter([name])(other)]).toEqual([true, name === other]);
    expect(toolFilter([], [`${name}*`])(`${name}\n${other}`)).toBe(false);
  });
  fc.assert(property, seeded());
});

it("gives a legacy client structured content that is no object as text", () => {
  const result = { resultType: "complete", content: [], structuredContent: [1] };
  expect(toLegacyAnswer("tools/call", { result })).toEqual({
    result: { content: [{ type: "text", text: "[1]" }] },
  });
  const tools = [{ name: "list", outputSchema: { type: "array" } }];
  expect(toLegacyAnswer("tools/list", { result: { tools, ttlMs: 0 } }).result).toEqual({
    tools: [{ name: "list" }],
  });
});
