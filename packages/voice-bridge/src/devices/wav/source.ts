import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { SAMPLE_RATE } from "../../device.js";
import { AudioError, audioFileError } from "../error.js";
import { type AudioSource, millisecondsOf } from "../parts.js";
import { parseWav, type Recording, type WavBytes } from "./format.js";
import { resample } from "./resample.js";

const SLICE = SAMPLE_RATE / 50;
const MAX_PIPED_MIB = 256;

/** A file that is heard as a microphone would hear it: at the pace of speech. */
export async function openWavSource(path: string): Promise<AudioSource> {
  let release = (): void => {};
  try {
    const file = openSync(path, "r");
    release = () => closeSync(file);
    const bytes = fstatSync(file).isFile() ? onDisk(file) : await piped(file, path);
    return paced(parseWav(bytes, path), path, release);
  } catch (error) {
    release();
    throw audioFileError("read", path, error);
  }
}

function paced(recording: Recording, path: string, release: () => void): AudioSource {
  const length = Math.ceil((recording.frames * SAMPLE_RATE) / recording.rate);
  let timer: NodeJS.Timeout | undefined;
  let open = true;
  return {
    async start(onInput, onEnd) {
      const began = performance.now();
      let sent = 0;
      const finish = (error?: Error): void => {
        clearInterval(timer);
        onEnd?.(error);
      };
      timer = setInterval(() => {
        while (open && sent < length && millisecondsOf(sent) <= performance.now() - began) {
          let slice: Int16Array;
          try {
            slice = resample(recording, sent, Math.min(SLICE, length - sent));
          } catch (error) {
            return finish(audioFileError("read", path, error));
          }
          sent += slice.length;
          onInput(slice);
        }
        if (sent >= length) finish();
      }, millisecondsOf(SLICE));
    },
    async close() {
      clearInterval(timer);
      if (open) release();
      open = false;
    },
  };
}

const onDisk = (file: number): WavBytes => ({
  size: fstatSync(file).size,
  read(position, length) {
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, position));
  },
});

async function piped(file: number, path: string): Promise<WavBytes> {
  const pieces: Buffer[] = [];
  const most = MAX_PIPED_MIB * 2 ** 20;
  for await (const piece of createReadStream("", { fd: file, autoClose: false, end: most }))
    pieces.push(piece);
  const all = Buffer.concat(pieces);
  if (all.length > most) {
    const message = `${path} is a pipe with more than ${MAX_PIPED_MIB} MiB.`;
    throw new AudioError("bad_audio_file", message, "Save the sound to a file, and give that.");
  }
  return { size: all.length, read: (position, length) => all.subarray(position, position + length) };
}
