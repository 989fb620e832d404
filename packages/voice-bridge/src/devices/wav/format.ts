import { SAMPLE_RATE } from "../../device.js";
import { AudioError } from "../error.js";

/** A file's bytes. `read` gives fewer than asked for at the end. */
export interface WavBytes {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

export interface Recording {
  readonly rate: number;
  readonly frames: number;
  /** Mono, from -1 to 1. There is silence before the first frame and after the last. */
  read(first: number, count: number): Float32Array;
}

type Decode = (bytes: Buffer, at: number) => number;

const EXTENSIBLE = 0xfffe;
const MAX_CHUNKS = 10_000;

const integer =
  (width: number): Decode =>
  (bytes, at) =>
    bytes.readIntLE(at, width) / 2 ** (width * 8 - 1);

const finite = (value: number): number => (Number.isFinite(value) ? Math.max(-1, Math.min(1, value)) : 0);

const aLaw: Decode = (bytes, at) => {
  const code = bytes.readUInt8(at) ^ 0x55;
  const [exponent, step] = [(code >> 4) & 7, ((code & 15) << 4) + 8];
  return ((code & 128 ? 1 : -1) * (exponent === 0 ? step : (step + 256) << (exponent - 1))) / 32768;
};

const muLaw: Decode = (bytes, at) => {
  const code = ~bytes.readUInt8(at);
  return ((code & 128 ? -1 : 1) * (((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132)) / 32768;
};

/** By format tag, then by the bytes in a sample. */
const DECODERS: Record<number, Record<number, Decode>> = {
  1: { 1: (bytes, at) => (bytes.readUInt8(at) - 128) / 128, 2: integer(2), 3: integer(3), 4: integer(4) },
  3: { 4: (bytes, at) => finite(bytes.readFloatLE(at)), 8: (bytes, at) => finite(bytes.readDoubleLE(at)) },
  6: { 1: aLaw },
  7: { 1: muLaw },
};

export function parseWav(bytes: WavBytes, name: string): Recording {
  const refuse = (fault: string): AudioError =>
    new AudioError(
      "bad_audio_file",
      `${name} ${fault}.`,
      "Give a WAV file of uncompressed sound. `ffmpeg -i FILE speech.wav` makes one.",
    );
  if (!/^(RIFF|RF64).{4}WAVE$/s.test(bytes.read(0, 12).toString("latin1"))) throw refuse("is not a WAV file");
  const { "fmt ": description, data } = findChunks(bytes);
  const format = description && bytes.read(description.start, Math.min(description.size, 40));
  if (!format || format.length < 16 || !data) throw refuse("is cut short or damaged");

  const declared = format.readUInt16LE(0);
  const tag = declared === EXTENSIBLE && format.length >= 26 ? format.readUInt16LE(24) : declared;
  const [channels, rate, bits] = [format.readUInt16LE(2), format.readUInt32LE(4), format.readUInt16LE(14)];
  if (channels < 1 || channels > 64) throw refuse(`has ${channels} channels, and 1 to 64 can be read`);
  if (rate < 4000 || rate > 384_000) throw refuse(`has a rate of ${rate} Hz, and 4000 to 384000 can be read`);
  const width = Math.ceil(bits / 8);
  const decode = DECODERS[tag]?.[width];
  if (!decode) throw refuse(`has an encoding that cannot be read (format ${tag}, ${bits} bits)`);
  const stride = width * channels;
  const frames = Math.floor(data.size / stride);
  if (frames === 0) throw refuse("holds no sound");

  function read(first: number, count: number): Float32Array {
    const mono = new Float32Array(count);
    const [from, to] = [Math.max(0, first), Math.min(frames, first + count)];
    if (!data || !decode || to <= from) return mono;
    const raw = bytes.read(data.start + from * stride, (to - from) * stride);
    for (let frame = 0; (frame + 1) * stride <= raw.length; frame++) {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++)
        sum += decode(raw, frame * stride + channel * width);
      mono[from - first + frame] = sum / channels;
    }
    return mono;
  }
  return { rate, frames, read };
}

type Chunks = Partial<Record<"fmt " | "data", { start: number; size: number }>>;

function findChunks(bytes: WavBytes): Chunks {
  const found: Chunks = {};
  let at = 12;
  for (let seen = 0; seen < MAX_CHUNKS && at + 8 <= bytes.size && !(found["fmt "] && found.data); seen++) {
    const head = bytes.read(at, 8);
    const [id, stated, start] = [head.toString("latin1", 0, 4), head.readUInt32LE(4), at + 8];
    // A recorder that writes to a pipe, or is killed, leaves the length of its data at zero or far too large.
    const left = bytes.size - start;
    const unfinished = id === "data" && stated === 0 && bytes.read(4, 4).readUInt32LE() + 8 !== bytes.size;
    const size = unfinished ? left : Math.min(stated, left);
    if (id === "fmt " || id === "data") found[id] = { start, size };
    at = start + size;
    // An odd chunk is followed by a zero byte, which some writers forget.
    if (size % 2 === 1 && bytes.read(at, 1)[0] === 0) at++;
  }
  return found;
}

export const HEADER_BYTES = 44;

/** The header for this many samples of 24 kHz mono PCM16. */
export function wavHeader(samples: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  const size = Math.min(samples * 2, 2 ** 32 - HEADER_BYTES);
  header.write("RIFF    WAVEfmt ");
  header.writeUInt32LE(HEADER_BYTES - 8 + size, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(1, 22);
  header.writeUInt32LE(SAMPLE_RATE, 24);
  header.writeUInt32LE(SAMPLE_RATE * 2, 28);
  header.writeUInt16LE(2, 32);
  header.writeUInt16LE(16, 34);
  header.write("data", 36);
  header.writeUInt32LE(size, 40);
  return header;
}
