import { expect, it } from "vitest";
import { normaliseTimestamp } from "../src/log/timestamp.js";

it.each([
  ["2026-03-14 14:00:00-03", "2026-03-14T17:00:00Z"],
  ["2026-03-14 17:00:00,1236", "2026-03-14T17:00:00.124Z"],
  ["4.3.2026", "2026-03-04T00:00:00Z"],
  ["14 July 2026 18:00 CET", "2026-07-14T17:00:00Z"],
  ["14. Januar 2026", "2026-01-14T00:00:00Z"],
  ["2026年3月14日 17:00", "2026-03-14T17:00:00Z"],
  ["17:00 on 2026-03-14", "2026-03-14T17:00:00Z"],
  ["2016-12-31 23:59:60", "2017-01-01T00:00:00Z"],
  ["14 Jul 2026 24:00", "2026-07-15T00:00:00Z"],
])("reads %s", (spelling, time) => expect(normaliseTimestamp(spelling)).toBe(time));

it.each(["yesterday", "17:00", "March 14", "March 2026", "3/14/26", "3/4/2026 17:00", "30 Feb 2026"])(
  "does not fill in what %s leaves open",
  (spelling) => expect(normaliseTimestamp(spelling)).toBeUndefined(),
);
