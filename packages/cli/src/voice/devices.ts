import { loadSettings, MnemoError, openHome } from "@mnemo/home";
import { print, printJson } from "@mnemo/terminal/output";
import { listSoundDevices } from "@mnemo/voice-bridge/node";

export async function listDevices(json = false): Promise<void> {
  const devices = await listSoundDevices(loadSettings(openHome()).audio.library);
  if (json) return printJson(devices);
  if (devices.length === 0) {
    throw new MnemoError("This machine has no microphone and no speaker.", {
      code: "no_audio_device",
      hint: "Plug one in. Typing and WAV files work without.",
    });
  }
  for (const device of devices.toSorted((one, other) => one.kind.localeCompare(other.kind))) {
    print(`${device.kind.padEnd(10)}  ${device.name}${device.default ? "  (default)" : ""}`);
  }
}
