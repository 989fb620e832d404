import { type Check, edit, explain, fail, ok, skip } from "@mnemo/home/internal/checks";
import { openAudio } from "@mnemo/voice-bridge/node";

/**
 * Opens the devices as a call would, since ALSA lists some even on a machine that has none. A host in another room
 * needs no sound, so only a device that was asked for can fail.
 */
export const audioCheck: Check = {
  name: "audio",
  fix: (home) => edit(home, home.config),
  async runWithSettings(home, settings) {
    const { library, microphone, speaker } = settings.current.audio;
    try {
      await (await openAudio({ library, microphone, speaker })).close();
      return ok("The microphone and the speaker open.");
    } catch (error) {
      const reason = explain(error);
      return (library ?? microphone ?? speaker) ? fail(reason, edit(home, home.config)) : skip(reason);
    }
  },
};
