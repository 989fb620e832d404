import { tell } from "@mnemo/terminal/output";
import { canAnswer } from "@mnemo/terminal/plain";
import { holdCall } from "@mnemo/terminal/voice";
import { openAudio } from "@mnemo/voice-bridge/node";
import { type PermissionFlags, readPermissionFlags } from "../flags/permissions.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";

export interface VoiceFlags extends PermissionFlags {
  input?: string;
  output?: string;
  microphone?: string;
  speaker?: string;
  duplex?: "half" | "full";
  pushToTalk?: boolean;
  person?: string;
  listDevices?: boolean;
  json?: boolean;
}

/** Holds one call, with the transcript on stdout. */
export async function talk(flags: VoiceFlags): Promise<void> {
  const permissions = await readPermissionFlags(flags);
  const target = await findTarget();
  const { audio } = target.settings;
  const { input, output, person = target.settings.person } = flags;
  const onNoSpeaker = (): void =>
    tell("There is no speaker, so replies are only printed. --output keeps their sound.");
  const device = await openAudio({ ...audio, ...flags, onNoSpeaker });
  try {
    await target.prepare({ version, note: tell });
    const client = target.connect({ channel: "terminal", person, answers: canAnswer(), permissions });
    const canEcho = input === undefined && output === undefined;
    await holdCall({
      client,
      device,
      inputFile: input,
      duplex: flags.duplex ?? (canEcho ? audio.duplex : "full"),
      pushToTalk: flags.pushToTalk ?? audio.push_to_talk,
      spoken: target.trackSpoken(client, person),
      startHearth: () => target.launch(),
    }).finally(() => client.close());
  } finally {
    await device.close();
  }
}
