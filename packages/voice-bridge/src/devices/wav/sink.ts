import { closeSync, constants, fstatSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { SAMPLE_RATE } from "../../device.js";
import { AudioError, audioFileError } from "../error.js";
import { type AudioSink, type OnEnd, Playhead } from "../parts.js";
import { HEADER_BYTES, wavHeader } from "./format.js";

/** Keeps what a speaker would have played, less the pauses. The file is whole after every write. */
export function openWavSink(path: string): AudioSink {
  let file: number | undefined = create(path);
  const playhead = new Playhead();
  let samples = 0;
  let onFailure: OnEnd | undefined;

  function change(pcm = new Int16Array()): void {
    if (file === undefined) return;
    try {
      const end = HEADER_BYTES + samples * 2;
      if (pcm.length === 0) ftruncateSync(file, end);
      else if (writeSync(file, pcm, 0, pcm.byteLength, end) < pcm.byteLength)
        throw new Error("it is too large");
      samples += pcm.length;
      writeSync(file, wavHeader(samples), 0, HEADER_BYTES, 0);
    } catch (error) {
      onFailure?.(audioFileError("write", path, error));
    }
  }

  if (fstatSync(file).size === 0) change();
  return {
    async start(_, onEnd) {
      onFailure = onEnd;
    },
    play(pcm) {
      if (samples === 0) change();
      playhead.add(pcm.length);
      change(pcm.slice());
    },
    clear() {
      const unheard = Math.min(samples, Math.round((playhead.queuedMs * SAMPLE_RATE) / 1000));
      playhead.clear();
      samples -= unheard;
      if (unheard > 0) change();
    },
    get queuedMs() {
      return playhead.queuedMs;
    },
    async close() {
      if (file !== undefined) closeSync(file);
      file = undefined;
    },
  };
}

/** An earlier file of this name stays as it is until there is a reply to put in its place. */
function create(path: string): number {
  try {
    const file = openSync(path, constants.O_WRONLY | constants.O_CREAT | constants.O_NONBLOCK, 0o600);
    if (fstatSync(file).isFile()) return file;
    closeSync(file);
    throw new AudioError(
      "bad_audio_file",
      `${path} is not an ordinary file.`,
      "Name a file, such as reply.wav.",
    );
  } catch (error) {
    throw audioFileError("write", path, error);
  }
}
