// The sound libraries print, block and can crash, so they run here: in a process of their own with no terminal.
import { once } from "node:events";
import { createBirpc } from "birpc";
import { reasonOf } from "../error.js";
import { chooseDevice } from "./choose.js";
import { loaders, SLICE, type SoundLibrary, type SpeakerStream } from "./libraries.js";
import type { AudioListeners, AudioWorker, LibraryName, SoundDevice, WantedDevices } from "./protocol.js";

const SILENCE = Buffer.alloc(SLICE * 2);
const SLICES_BETWEEN_REPORTS = 10;

let speaker: SpeakerStream | undefined;
let queue: Buffer[] = [];
let clears = 0;
let wake = (): void => {};

const parent = createBirpc<AudioListeners, AudioWorker>(
  { open, play, clear },
  {
    post: (message) => process.send?.(message, undefined, undefined, () => {}),
    on: (take) => process.on("message", take),
    eventNames: ["onInput", "onQueued", "onFailure"],
  },
);
const fail = (error: unknown): void => void parent.onFailure(reasonOf(error));

async function open(name: LibraryName, wanted: WantedDevices): Promise<SoundDevice[] | undefined> {
  let library: SoundLibrary;
  try {
    library = loaders[name]();
  } catch {
    return undefined;
  }
  const devices = library.devices();
  const [input, output] = (["microphone", "speaker"] as const).map((kind) => {
    const part = wanted[kind];
    if (part === undefined) return undefined;
    // The system's default need not be among the devices that it lists.
    return { id: part === "" ? undefined : chooseDevice(devices, kind, part).id };
  });
  if (output) {
    speaker = await library.speaker(output.id);
    feed(speaker).catch(fail);
  }
  if (input) {
    const microphone = library.microphone(input.id);
    microphone.on("error", fail).on("end", () => fail("the microphone has gone"));
    microphone.on("data", (bytes: Buffer) => parent.onInput(new Int16Array(Uint8Array.from(bytes).buffer)));
    await once(microphone, "data");
  }
  return devices.map(({ id: _, ...device }) => device);
}

/** Hands over one short slice at a time, so that the library holds little audio that `clear` cannot drop. */
async function feed(target: SpeakerStream): Promise<void> {
  for (let count = 0; ; count++) {
    const slice = queue.shift();
    if (slice && count % SLICES_BETWEEN_REPORTS === 0) void parent.onQueued(queue.length * SLICE, clears);
    if (slice || target.needsSilence) await target.write(slice ?? SILENCE);
    else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
}

function play(pcm: Int16Array): void {
  const short = (queue.at(-1)?.length ?? SILENCE.length) < SILENCE.length ? queue.splice(-1) : [];
  const bytes = Buffer.concat([...short, new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength)]);
  for (let at = 0; at < bytes.length; at += SILENCE.length)
    queue.push(bytes.subarray(at, at + SILENCE.length));
  wake();
}

function clear(): void {
  clears++;
  queue = [];
  // birpc would drop an error thrown here, since the parent waits for no answer.
  try {
    speaker?.drop();
  } catch (error) {
    fail(error);
  }
}

process.on("uncaughtException", fail);
// Ctrl+C reaches the whole job, and the parent decides what it means.
process.on("SIGINT", () => {});
// An orderly exit would wait for threads that are blocked on a device.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
