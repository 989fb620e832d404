import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { FrameSender } from "../src/server/frames.js";

function setUp() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent: string[] = [];
  return { sent, frames: new FrameSender({ bufferedAmount: 0, send: (bytes) => sent.push(String(bytes)) }) };
}

it("sends the first line at once, and gathers those that follow", () => {
  const { sent, frames } = setUp();
  for (const piece of ["a\n", "b\n", "c\nd"]) frames.push(Buffer.from(piece));
  expect(sent).toEqual(["a\n"]);
  vi.runAllTimers();
  expect(sent).toEqual(["a\n", "b\nc\n"]);
});

it("sends every line whole and in order, in short frames, however the bytes come", () => {
  const lines = fc.array(fc.nat(3000).map((length) => `${"é".repeat(length)}\n`));
  const pieces = fc.array(fc.tuple(fc.nat(9000), fc.nat(20)));
  fc.assert(
    fc.property(lines, pieces, (lines, pieces) => {
      const { sent, frames } = setUp();
      let rest = Buffer.from(lines.join(""));
      for (const [size, wait] of [...pieces, [rest.length, 100]]) {
        frames.push(rest.subarray(0, size));
        rest = rest.subarray(size);
        vi.advanceTimersByTime(wait);
      }
      expect(sent.join("")).toBe(lines.join(""));
      for (const frame of sent) expect(frame).toMatch(Buffer.byteLength(frame) > 4096 ? /^é+\n$/ : /\n$/);
    }),
    { seed: 10, numRuns: 100 },
  );
});
