import { mkdtempSync, rmdirSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SAMPLE_RATE } from "../../device.js";
import type { LibraryName, SoundDevice } from "./protocol.js";

/** Ten milliseconds. */
export const SLICE = SAMPLE_RATE / 100;

export interface SpeakerStream {
  /** Whether silence must be written while there is nothing to play. */
  readonly needsSilence: boolean;
  /** Resolves when there is room for more. */
  write(slice: Buffer): Promise<void>;
  /** Drops whatever the library still holds. */
  drop(): void;
}

export interface SoundLibrary {
  devices(): (SoundDevice & { id: number })[];
  /** With no id, the system's default. */
  microphone(id?: number): NodeJS.ReadableStream;
  speaker(id?: number): Promise<SpeakerStream>;
}

const load = createRequire(import.meta.url);

function naudiodon(): SoundLibrary {
  const library: typeof import("naudiodon") = load("naudiodon");
  // On a crash it writes crash.log into the working folder. A deleted working folder prevents that.
  const deletedFolder = mkdtempSync(join(tmpdir(), "mnemo-audio-"));
  process.chdir(deletedFolder);
  if (process.platform !== "win32") rmdirSync(deletedFolder);

  const format = { sampleRate: SAMPLE_RATE, channelCount: 1, sampleFormat: 16, closeOnError: false } as const;
  const options = { ...format, framesPerBuffer: SLICE, highwaterMark: SLICE * 2 };
  const { HostAPIs, defaultHostAPI } = library.getHostAPIs();
  const host = HostAPIs[defaultHostAPI];
  // Asked for a default that is not there, it aborts the process.
  const existing = (id: number | undefined, kind: string): number => {
    if (library.getDevices().some((device) => device.id === id) && id !== undefined) return id;
    throw new Error(`there is no default ${kind}`);
  };
  return {
    devices() {
      return library
        .getDevices()
        .flatMap(({ id, name, maxInputChannels, maxOutputChannels }) => [
          ...(maxInputChannels > 0
            ? [{ kind: "microphone" as const, id, name, default: id === host?.defaultInput }]
            : []),
          ...(maxOutputChannels > 0
            ? [{ kind: "speaker" as const, id, name, default: id === host?.defaultOutput }]
            : []),
        ]);
    },
    microphone(id) {
      const deviceId = id ?? existing(host?.defaultInput, "microphone");
      const stream = library.AudioIO({
        inOptions: { ...options, deviceId, maxQueue: 100, highwaterMark: SLICE * 4 },
      });
      stream.start();
      return stream;
    },
    async speaker(id) {
      const deviceId = id ?? existing(host?.defaultOutput, "speaker");
      const stream = library.AudioIO({ outOptions: { ...options, deviceId, maxQueue: 2 } });
      stream.start();
      return {
        needsSilence: true,
        write: (slice) =>
          new Promise((resolve, reject) =>
            stream.write(slice, (error) => (error ? reject(error) : resolve())),
          ),
        drop() {},
      };
    },
  };
}

function decibri(): SoundLibrary {
  const library: typeof import("decibri") = load("decibri");
  const describe =
    (kind: SoundDevice["kind"]) =>
    ({ index, name, isDefault }: { index: number; name: string; isDefault: boolean }) => ({
      kind,
      id: index,
      name,
      default: isDefault,
    });
  return {
    devices: () => [
      ...library.inputDevices().map(describe("microphone")),
      ...library.outputDevices().map(describe("speaker")),
    ],
    microphone: (device) =>
      new library.Microphone({ device, sampleRate: SAMPLE_RATE, framesPerBuffer: SLICE * 2 }),
    async speaker(device) {
      const open = () => new library.Speaker({ device, sampleRate: SAMPLE_RATE });
      let stream = open();
      // The device opens at the first write.
      await stream.writeAsync(Buffer.alloc(SLICE * 2));
      return {
        needsSilence: false,
        async write(slice) {
          const target = stream;
          await target.writeAsync(slice).catch((error) => {
            if (target === stream) throw error;
          });
        },
        // Its buffer cannot be made shorter or emptied, but it goes with the stream.
        drop() {
          stream.stop();
          stream = open();
        },
      };
    },
  };
}

export const loaders: Record<LibraryName, () => SoundLibrary> = { naudiodon, decibri };
