import { type Command, Option } from "commander";
import { addPermissionFlags } from "../../flags/permissions.js";
import { parseName } from "../../flags/values.js";
import type { VoiceFlags } from "../../voice/talk.js";

const KEYS = `
Keys:
  Space   interrupt the reply; with --push-to-talk, open the microphone
  M       mute or unmute
  Q       end the call (also Ctrl+C)`;

export function addVoice(program: Command): void {
  addPermissionFlags(program.command("voice"))
    .description("talk aloud, in the same conversation")
    .addOption(
      new Option("--input <wav>", "speak from a file, and end after the last reply").conflicts([
        "microphone",
        "pushToTalk",
      ]),
    )
    .addOption(new Option("--output <wav>", "write the replies to a file").conflicts("speaker"))
    .option("--microphone <name>", "the microphone, by a part of its name")
    .option("--speaker <name>", "the speaker, by a part of its name")
    .addOption(
      new Option("--duplex <mode>", "full lets you speak over a reply, and needs headphones").choices([
        "half",
        "full",
      ]),
    )
    .option("--push-to-talk", "keep the microphone shut until you press Space")
    .option("--no-push-to-talk", "keep it open, whatever the settings say")
    .option("--person <name>", "who is speaking", parseName)
    .option("--list-devices", "list the microphones and speakers")
    .option("--json", "print that list as JSON")
    .addHelpText("after", KEYS)
    .action(async (flags: VoiceFlags, command: Command) => {
      if (flags.listDevices) return (await import("../../voice/devices.js")).listDevices(flags.json);
      if (flags.json) command.error("error: --json needs --list-devices");
      if (flags.pushToTalk && !process.stdin.isTTY) command.error("error: --push-to-talk needs a terminal");
      await (await import("../../voice/talk.js")).talk(flags);
    });
}
