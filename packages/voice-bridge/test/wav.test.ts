import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { chooseDevice } from "../src/devices/sound/choose.js";
import { parseWav } from "../src/devices/wav/format.js";
import { resample } from "../src/devices/wav/resample.js";
import { openAudio } from "../src/node.js";

const dir = mkdtempSync(join(tmpdir(), "mnemo-wav-"));
afterAll(() => rmSync(dir, { recursive: true }));

const integer = (value: number, width: number) => {
  const bytes = Buffer.alloc(width);
  bytes.writeIntLE(value, 0, width);
  return bytes;
};
const chunk = (id: string, body: Buffer, size = body.length) =>
  Buffer.concat([Buffer.from(id), integer(size, 4), body, Buffer.alloc(body.length % 2)]);

/** A twentieth of a second of a sine at half the full scale. */
function wav({
  rate = 24_000,
  channels = 1,
  bits = 16,
  tag = 1,
  pitch = 440,
  extensible = false,
  before = [],
  size = undefined,
} = {}) {
  const width = bits / 8;
  const encode = (value: number) => {
    if (tag === 3) return Buffer.from((width === 4 ? Float32Array : Float64Array).of(value).buffer);
    const whole = Math.round(value * 2 ** (bits - 1));
    return width === 1 ? Buffer.of(whole + 128) : integer(whole, width);
  };
  const frames = Array.from({ length: Math.ceil(rate / 20) }, (_, at) =>
    Array(channels).fill(encode(Math.sin((2 * Math.PI * pitch * at) / rate) / 2)),
  );
  const fields = [
    [extensible ? -2 : tag, 2],
    [channels, 2],
    [rate, 4],
    [rate * width * channels, 4],
    [width * channels, 2],
    [bits, 2],
  ];
  if (extensible) fields.push([22, 2], [bits, 2], [0, 4], [tag, 4], [0, 6], [0, 6]);
  const format = chunk("fmt ", Buffer.concat(fields.map(([value, bytes]) => integer(value, bytes))));
  const body = [Buffer.from("WAVE"), ...before, format, chunk("data", Buffer.concat(frames.flat()), size)];
  return chunk("RIFF", Buffer.concat(body), size);
}

const parse = (file: Buffer) =>
  parseWav({ size: file.length, read: (at, length) => file.subarray(at, at + length) }, "a.wav");

it("reads the same sound from any layout, with no seam between stretches", () => {
  const layouts = fc.record({
    rate: fc.constantFrom(8000, 11_025, 16_000, 22_050, 24_000, 44_100, 48_000, 96_000),
    channels: fc.constantFrom(1, 2, 6),
    extensible: fc.boolean(),
    before: fc.array(
      fc.nat(9).map((length) => chunk("LIST", Buffer.alloc(length, 1))),
      { maxLength: 2 },
    ),
    size: fc.constantFrom(undefined, 0, -1),
  });
  const encodings = fc.constantFrom([1, 8], [1, 16], [1, 24], [1, 32], [3, 32], [3, 64]);
  fc.assert(
    fc.property(layouts, encodings, fc.nat(400), (layout, [tag, bits], cut) => {
      const recording = parse(wav({ ...layout, tag, bits }));
      const pcm = [...resample(recording, 400, cut), ...resample(recording, 400 + cut, 400 - cut)];
      const errors = pcm.map(
        (sample, at) => sample - 16_384 * Math.sin((2 * Math.PI * 440 * (400 + at)) / 24_000),
      );
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(bits === 8 ? 260 : 5);
    }),
    seeded(40),
  );
});

it.each([{ rate: 4000 }, { rate: 384_000 }, { channels: 64 }])("reads a file at the limit %j", (layout) => {
  const peak = Math.max(...resample(parse(wav(layout)), 400, 400));
  expect(Math.abs(peak - 16_384)).toBeLessThan(50);
});

it("leaves out a pitch that 24 kHz cannot carry, which would fold down into speech", () => {
  const pcm = resample(parse(wav({ rate: 48_000, pitch: 20_000 })), 400, 400);
  expect(Math.max(...pcm.map(Math.abs))).toBeLessThan(30);
});

it.each([
  [6, [0xd5, 0xaa, 0x2a], [8, 32_256, -32_256]],
  [7, [0xff, 0x80, 0x00], [0, 32_124, -32_124]],
])("decodes telephone format %i", (tag, codes, samples) => {
  const file = wav({ tag, bits: 8 });
  file.set(codes, 44);
  expect([...resample(parse(file), 0, 3)]).toEqual(samples);
});

it.each([
  [Buffer.from("ID3 and so on"), "is not a WAV file"],
  [wav().subarray(0, 30), "is cut short"],
  [wav().subarray(0, 44), "holds no sound"],
  [wav({ tag: 85 }), "format 85"],
  [wav({ rate: 3999 }), "3999 Hz"],
  [wav({ rate: 384_001 }), "384001 Hz"],
  [wav({ channels: 65 }), "65 channels"],
  [wav({ channels: 0 }), "0 channels"],
])("refuses a file that it cannot read (%#)", (file, fault) => {
  expect(() => parse(file)).toThrow(fault);
});

it("reads or refuses a damaged header, and never trips over it", () => {
  const sound = wav({ extensible: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(67), fc.nat(255))), (damage) => {
      const file = Buffer.from(sound);
      for (const [at, value] of damage) file[at] = value;
      try {
        expect(resample(parse(file), 0, 10)).toHaveLength(10);
      } catch (error) {
        expect(error.code).toBe("bad_audio_file");
      }
    }),
    seeded(300),
  );
});

it("hears a file to its end, and keeps a whole file of what would have been played", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [input, output] = [join(dir, "in.wav"), join(dir, "out.wav")];
  writeFileSync(input, wav({ rate: 48_000 }));
  await expect(openAudio({ input, output: input })).rejects.toThrow("is also the input");
  await expect(openAudio({ input: dir, output })).rejects.toThrow(`Cannot read ${dir}`);
  await expect(openAudio({ input, output: join(dir, "no/out.wav") })).rejects.toThrow("no such file");

  const device = await openAudio({ input, output });
  const heard = [];
  const onEnd = vi.fn();
  await device.start((pcm) => heard.push(...pcm), onEnd);
  device.play(new Int16Array(24_000).fill(7));
  expect(parse(readFileSync(output)).frames).toBe(24_000);
  vi.advanceTimersByTime(250);
  expect([heard.length, onEnd.mock.calls, device.queuedMs]).toEqual([1200, [[undefined]], 750]);
  device.clear();
  device.play(Int16Array.of(9));
  expect([...resample(parse(readFileSync(output)), 5999, 3)]).toEqual([7, 9, 0]);
  await device.close();
});

it("chooses a device by its name or by a part that no other has", () => {
  const devices = ["USB", "USB Headset", "Built-in"].map((name) => ({ kind: "speaker", name }));
  expect(chooseDevice(devices, "speaker", "usb").name).toBe("USB");
  expect(chooseDevice(devices, "speaker", "head").name).toBe("USB Headset");
  expect(() => chooseDevice(devices, "speaker", "b")).toThrow('more than one speaker matches "b"');
  expect(() => chooseDevice(devices, "microphone", "usb")).toThrow('no microphone matches "usb"');
});
