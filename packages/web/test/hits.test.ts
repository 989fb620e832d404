import { expect, it } from "vitest";
import { excerpt } from "../../ipc-protocol/src/describe/excerpt.js";
import { boundsOf, periodsOf } from "../src/page/memory/periods.js";

const spans = (...times) => periodsOf(times).map(({ since, until, count }) => `${since} ${until} ${count}`);

it("counts hits by the finest unit that fits, with its gaps", () => {
  expect(spans("2024-03-01T00:00", "2024-02-28T23:59", undefined, "soon", "2024-03-01T09:00")).toEqual([
    "2024-02-28 2024-02-28 1",
    "2024-02-29 2024-02-29 0",
    "2024-03-01 2024-03-01 2",
  ]);
  expect(spans("2023-12-31T12:00", "2024-02-29T12:00")).toEqual([
    "2023-12-01 2023-12-31 1",
    "2024-01-01 2024-01-31 0",
    "2024-02-01 2024-02-29 1",
  ]);
  expect(spans("2021-06-01T12:00", "2025-06-01T12:00")).toHaveLength(5);
  expect(spans("1970-06-01T12:00", "2025-06-01T12:00", "0001-06-01T12:00")).toEqual([
    "1970-01-01 1970-12-31 1",
    "2025-01-01 2025-12-31 1",
  ]);
  expect(spans(undefined)).toEqual([]);
});

it("bounds a search by whole local days, and leaves other words to the hearth", () => {
  const { since, until } = boundsOf("2025-01-31", "2025-01-31");
  expect([new Date(since), new Date(until)]).toEqual([
    new Date(2025, 0, 31),
    new Date(new Date(2025, 1, 1) - 1),
  ]);
  expect(boundsOf("last March", "")).toEqual({ since: "last March", until: undefined });
});

it("marks the query's words, whatever its punctuation and script", () => {
  expect(excerpt("Then the\nBoilers (a+) failed", "the boiler (a+")).toEqual([
    "Then ",
    "the",
    " ",
    "Boiler",
    "s (",
    "a",
    "+) failed",
  ]);
  expect(excerpt("昨天修了锅炉。", "锅炉")).toEqual(["昨天修了", "锅炉", "。"]);
  expect(excerpt("No words", "?")).toEqual(["No words"]);
});

it("cuts a long turn around the match, and never through a character", () => {
  for (const pad of ["", "."]) {
    const parts = excerpt(`the ${"😀".repeat(500)}${pad}boiler${pad}${"😀".repeat(500)}`, "the boiler");
    expect(parts).toEqual([
      expect.stringMatching(/^…😀+\.?$/u),
      "boiler",
      expect.stringMatching(/^\.?😀+…$/u),
    ]);
  }
});
