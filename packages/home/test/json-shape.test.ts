import { jsonShape } from "@mnemo/home";
import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";

function shapeOf(value) {
  if (!value || typeof value !== "object") return { depth: 0, parts: 0, values: 0 };
  const inner = Object.values(value).map(shapeOf);
  const own = 1 + (Array.isArray(value) ? 0 : inner.length);
  return {
    depth: 1 + Math.max(0, ...inner.map(({ depth }) => depth)),
    parts: inner.reduce((sum, { parts }) => sum + parts, own),
    values: inner.reduce((sum, { values }) => sum + values, Math.max(1, inner.length)),
  };
}

it("measures JSON as a parser would, whatever its strings hold", () => {
  const json = fc.json({ stringUnit: fc.constantFrom(...'"\\[]{}:,é') });
  const agrees = (source) => void expect(jsonShape(source)).toEqual(shapeOf(JSON.parse(source)));
  fc.assert(fc.property(json, agrees), seeded());
});
