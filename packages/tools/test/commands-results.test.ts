import { expect, it } from "vitest";
import { fromToolResult } from "../src/commands/mcp/convert.js";

it("parses a tool's JSON text unless that would lose digits", () => {
  const resultOf = (text) => fromToolResult({ content: [{ type: "text", text }] });
  expect(resultOf('{"ids": [12, null]}')).toEqual({ ids: [12, null] });
  expect(resultOf('{"ids": [1234567890123456789]}')).toBe('{"ids": [1234567890123456789]}');
});
