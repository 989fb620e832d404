import fc from "fast-check";
import { expect, it } from "vitest";
import { Capture, Playback } from "../src/page/voice/samples.js";

it.each([16_000, 24_000, 44_100, 48_000, 96_000])(
  "keeps the length, pitch and loudness of a tone heard at %i Hz",
  (from) => {
    const heard = [];
    const capture = new Capture({ from, to: 24_000 }, 960, (pcm) => heard.push(...pcm));
    const tone = Float32Array.from(
      { length: from },
      (_, at) => 0.5 * Math.cos((2 * Math.PI * 440 * at) / from),
    );
    for (let at = 0; at < from; at += 128) capture.hear(tone.subarray(at, at + 128));
    expect(heard).toHaveLength(24_000);
    expect(heard.filter((sample, at) => sample >= 0 && heard[at - 1] < 0)).toHaveLength(440);
    expect(Math.max(...heard) / 32_767).toBeCloseTo(0.5, 2);
  },
);

it("plays what came after the last clear, whole and in order, and accounts for every sample", () => {
  const pieces = fc.array(fc.int16Array({ maxLength: 40 }));
  const property = fc.property(pieces, pieces, fc.integer({ min: 1, max: 50 }), (dropped, kept, block) => {
    const playback = new Playback();
    for (const pcm of dropped) playback.add(pcm);
    playback.fill(new Float32Array(block));
    playback.clear();
    for (const pcm of kept) playback.add(pcm);
    const played = [];
    while (!playback.empty) {
      const output = new Float32Array(block);
      playback.fill(output);
      played.push(...output);
    }
    const wanted = kept.flatMap((pcm) => [...pcm]);
    expect(played.slice(0, wanted.length).map((sample) => Math.round(sample * 32_767))).toEqual(wanted);
    expect(playback.consumed).toBe([...dropped, ...kept].reduce((sum, pcm) => sum + pcm.length, 0));
  });
  fc.assert(property, { seed: 1 });
});
