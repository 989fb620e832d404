/** A fault of a sound device or a WAV file, with its cure. */
export class AudioError extends Error {
  override readonly name = "AudioError";

  constructor(
    readonly code: "no_audio_device" | "audio_failed" | "bad_audio_file",
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const audioFileError = (verb: "read" | "write", path: string, error: unknown): AudioError =>
  error instanceof AudioError
    ? error
    : new AudioError(
        "bad_audio_file",
        `Cannot ${verb} ${path}: ${reasonOf(error).replace(/^\w+: ([^,]+),.*/s, "$1")}.`,
        `Check the path and its permissions${verb === "write" ? ", and that the disk has room" : ""}.`,
      );
