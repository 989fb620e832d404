/** In order of preference. */
export const LIBRARIES = ["naudiodon", "decibri"] as const;
export type LibraryName = (typeof LIBRARIES)[number];

export interface SoundDevice {
  kind: "microphone" | "speaker";
  name: string;
  default: boolean;
}

/** For each kind that is wanted, a part of its name. The empty name stands for the system's default. */
export type WantedDevices = Partial<Record<SoundDevice["kind"], string>>;

/** What the worker does for its parent. */
export interface AudioWorker {
  /** Lists all devices once the wanted ones work. It gives `undefined` if the library cannot be loaded. */
  open(library: LibraryName, wanted: WantedDevices): Promise<SoundDevice[] | undefined>;
  play(pcm: Int16Array): void;
  clear(): void;
}

/** What the worker tells its parent. */
export interface AudioListeners {
  onInput(pcm: Int16Array): void;
  /** `clears` counts the calls of `clear` so far, so that a report from before the last can be ignored. */
  onQueued(samples: number, clears: number): void;
  onFailure(reason: string): void;
}
