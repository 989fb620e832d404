import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { headerFault } from "../src/connection/header-arguments.js";
import { nameTools } from "../src/offer/names.js";
import { bindArguments } from "../src/offer/prompts.js";
import { adaptSchema } from "../src/offer/schema.js";
import { renderResult } from "../src/results/render.js";

const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const string = { type: "string" };

describe("names", () => {
  it("are valid, unique and the same in any order", () => {
    const name = fc.string({
      unit: fc.constantFrom("a", "_", ".", "1", "é", "x".repeat(30)),
      minLength: 1,
      maxLength: 4,
    });
    const pairs = fc.uniqueArray(fc.record({ server: name, tool: name }), {
      selector: JSON.stringify,
      size: "medium",
    });
    fc.assert(
      fc.property(pairs, (tools) => {
        const names = nameTools(tools);
        expect(names.filter((made) => !/^[A-Za-z_][\w-]{0,62}$/.test(made))).toEqual([]);
        expect(new Set(names).size).toBe(tools.length);
        expect(nameTools(tools.toReversed())).toEqual(names.toReversed());
      }),
      seeded(50),
    );
  });

  it("stay with the tool that needs no mending, and out of another server's rules", () => {
    const tools = [
      ["git", "a.b"],
      ["git", "a_b"],
      ["git__hub", "c"],
      ["git_", "d"],
    ];
    expect(nameTools(tools.map(([server, tool]) => ({ server, tool }))).slice(0, 3)).toEqual([
      expect.stringMatching(/^git__a_b_\w{8}$/),
      "git__a_b",
      "git_hub__c",
    ]);
    expect(nameTools([{ server: "git_", tool: "d" }])[0]).not.toMatch(/^git__/);
  });
});

describe("schemas", () => {
  it.each([
    ["none", undefined, object({})],
    [
      "references",
      object(
        { a: { $ref: "#/$defs/a~1b", description: "Mine" } },
        { $schema: "x", $defs: { "a/b": string } },
      ),
      object({ a: { ...string, description: "Mine" } }),
    ],
    ["recursion", object({ next: { $ref: "#" } }), object({ next: { type: "object" } })],
    [
      "a choice at the top",
      {
        oneOf: [
          object({ op: { const: "x" }, a: string }, { required: ["op", "a"] }),
          object({ op: { const: "y" } }, { required: ["op"] }),
        ],
      },
      object({ op: { anyOf: [{ enum: ["x"] }, { enum: ["y"] }] }, a: string }, { required: ["op"] }),
    ],
    [
      "allOf",
      { allOf: [object({ a: string }), { required: ["a", "gone"] }] },
      object({ a: string }, { required: ["a"] }),
    ],
    ["a bare array", object({ a: { type: "array" } }), object({ a: { type: "array", items: {} } })],
    [
      "an array or null",
      object({ a: { type: ["array", "null"], items: string } }),
      object({ a: { anyOf: [{ type: "array", items: string }, { type: "null" }] } }),
    ],
    [
      "a format",
      object({ a: { ...string, format: "uri" } }),
      object({ a: { ...string, description: "(format: uri)" } }),
    ],
    [
      "properties named like keywords",
      object({ $ref: string, format: true }),
      object({ $ref: string, format: {} }),
    ],
  ])("adapts %s", (_, schema, adapted) => expect(adaptSchema(schema)).toEqual(adapted));

  it("refuses one that is no object, points outside itself or explodes", () => {
    const twice = (level) =>
      object({ a: { $ref: `#/$defs/${level + 1}` }, b: { $ref: `#/$defs/${level + 1}` } });
    const $defs = [...Array.from({ length: 25 }, (_, level) => twice(level)), string];
    expect(() => adaptSchema({ $ref: "#/$defs/0", $defs })).toThrow("over 5000 parts");
    expect(() => adaptSchema(string)).toThrow("not an object");
    expect(() => adaptSchema(object({ a: { $ref: "other.json#/a" } }))).toThrow("not in it");
  });

  it("come out as an object with no reference, whatever goes in", () => {
    const { schema } = fc.letrec((tie) => {
      const inner = fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(true, null, string, { $ref: "#" }),
        tie("schema"),
      );
      const few = fc.array(inner, { maxLength: 2 });
      const type = fc.constantFrom("object", "array", ["object", "null"], 7);
      const fields = { type, properties: fc.record({ a: inner }), items: inner, oneOf: few, allOf: few };
      return { schema: fc.record(fields, { requiredKeys: [] }) };
    });
    fc.assert(
      fc.property(schema, (inner) => {
        const adapted = adaptSchema(object({ inner }));
        expect(JSON.stringify(adapted)).not.toMatch(/\$ref|oneOf|allOf|"type":[^"]/);
        expect(adaptSchema(adapted)).toEqual(adapted);
      }),
      seeded(200),
    );
  });

  it("may mark only plain, distinct properties as headers", () => {
    const marked = (name, type = "string") => ({ type, "x-mcp-header": name });
    expect(headerFault(object({ a: marked("A"), b: object({ c: marked("C") }) }))).toBeUndefined();
    expect(headerFault(object({ a: marked("A B") }))).toContain("not a header name");
    expect(headerFault(object({ a: marked("A"), b: marked("a") }))).toContain("twice");
    expect(headerFault(object({ a: marked("A", "object") }))).toContain("not on a plain");
    expect(headerFault(object({ a: { items: marked("A") } }))).toContain("not on a plain");
  });
});

describe("results", () => {
  it("name every kind of content, and pass on only images that models take", () => {
    const content = [
      { type: "image", mimeType: "image/png", data: "AAAA" },
      { type: "image", mimeType: "image/tiff", data: "AAAA" },
      { type: "audio", mimeType: "audio/wav", data: "AAAA" },
      { type: "resource", resource: { uri: "a:b", mimeType: "text/plain", blob: btoa("Hello") } },
      { type: "resource_link", uri: "a:c", name: "More" },
    ];
    const { text, ...rest } = renderResult({ content, structuredContent: { n: 1 }, isError: true });
    expect(rest).toMatchObject({ images: [{ mime: "image/png", base64: "AAAA" }], isError: true });
    expect(rest.files.map(({ mime }) => mime).slice(0, 2)).toEqual(["image/tiff", "audio/wav"]);
    expect(text.split("\n")).toEqual([
      "[Image: image/png, 3 bytes]",
      "[Image: image/tiff, 3 bytes, not shown]",
      "[Audio: audio/wav, 3 bytes, not shown]",
      "[Resource a:b]",
      "Hello",
      "[Resource a:c: More]",
      '{"n":1}',
    ]);
  });

  it.each([
    ['{ "a": 1, "b": 2 }', { b: 2, a: 1 }],
    ["Hi", { result: "Hi" }],
  ])("do not repeat %s as structured content", (text, structuredContent) => {
    expect(renderResult({ content: [{ type: "text", text }], structuredContent })).toEqual({ text });
  });
});

describe("a prompt's arguments", () => {
  const prompt = { name: "trip", arguments: [{ name: "city", required: true }, { name: "note" }] };

  it.each([
    ["Oslo", { city: "Oslo" }],
    [`"New York" it's x=1, isn't it`, { city: "New York", note: "it's x=1, isn't it" }],
    ["note='by train' Oslo", { city: "Oslo", note: "by train" }],
    [`--note "" --city=Oslo`, { city: "Oslo", note: "" }],
  ])("are read from %s", (typed, values) => expect(bindArguments(prompt, typed)).toEqual(values));

  it.each([
    ["note=x", "needs city"],
    ["--city", "needs a value"],
    ["city=a note=b c", "no argument left"],
  ])("are refused in %s", (typed, reason) => expect(() => bindArguments(prompt, typed)).toThrow(reason));

  it("can be any text, when quoted", () => {
    fc.assert(
      fc.property(fc.string(), fc.string(), (city, note) => {
        const typed = `note=${JSON.stringify(note)} ${JSON.stringify(city)}`;
        expect(bindArguments(prompt, typed)).toEqual({ city, note });
      }),
      seeded(200),
    );
  });
});
