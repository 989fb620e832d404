import { MnemoError, openHome } from "@mnemo/home";
import type { HearthClient } from "@mnemo/ipc-protocol";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { print, tell } from "@mnemo/terminal/output";
import type { AudioDevice } from "@mnemo/voice-bridge";
import { answerOnTerminal, canAnswer } from "../asking/on-terminal.js";
import { readPermissionFlags } from "../commands/permission-flags.js";
import type { VoiceFlags } from "../commands/talk/voice.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";
import { Call, openAudio } from "./call.js";
import { CallTerminal } from "./console.js";
import { KEPT, transcriptLine } from "./view.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds one call, with the transcript on stdout. */
export async function talk(flags: VoiceFlags): Promise<void> {
  const permissions = await readPermissionFlags(flags);
  const target = await findTarget(openHome());
  const { audio, person } = target.settings;
  const onNoSpeaker = (): void =>
    tell("There is no speaker, so replies are only printed. --output keeps their sound.");
  const device = await openAudio({ ...audio, ...flags, onNoSpeaker });
  let client: HearthClient | undefined;
  try {
    await target.prepare({ version, note: tell });
    client = target.connect({
      channel: "terminal",
      person: flags.person ?? person,
      answers: canAnswer(),
      permissions,
    });
    const terminal = new CallTerminal();
    answerOnTerminal(client, () => terminal.lend());
    await client.ready();
    await converse({ client, device, target, terminal }, flags);
  } finally {
    client?.close();
    await device.close();
  }
}

async function converse(
  {
    client,
    device,
    target,
    terminal,
  }: { client: HearthClient; device: AudioDevice; target: HearthTarget; terminal: CallTerminal },
  flags: VoiceFlags,
): Promise<void> {
  const { audio, person } = target.settings;
  const hasKeys = process.stdin.isTTY && flags.input === undefined;
  const pushToTalk = hasKeys && (flags.pushToTalk ?? audio.push_to_talk);
  const canEcho = flags.input === undefined && flags.output === undefined;
  const { line } = terminal;
  const unsent = target.trackSpoken(client, flags.person ?? person);
  let heard = false;
  let cutShort = false;
  const call = new Call({
    client,
    device,
    duplex: flags.duplex ?? (canEcho ? audio.duplex : "full"),
    pushToTalk,
    changed: (view) => line.show(view),
    notice: (text) => line.above(() => tell(text)),
    said(turn) {
      heard = true;
      unsent.add(turn);
      line.above(() => print(transcriptLine(turn)));
    },
  });
  const hangUp = (): void => {
    cutShort = true;
    call.stop();
  };

  const space = pushToTalk ? "opens the microphone" : "interrupts";
  if (hasKeys) line.above(() => tell(`Space ${space}, M mutes, Q ends the call.`));
  else if (flags.input === undefined) line.above(() => tell("Calling. Ctrl+C ends the call."));
  if (hasKeys) terminal.takeKeys(call, hangUp);
  for (const signal of SIGNALS) process.on(signal, hangUp);
  try {
    await call.run();
  } finally {
    terminal.close();
    await unsent.deliver(() => target.launch());
    for (const signal of SIGNALS) process.off(signal, hangUp);
    if (unsent.turns.length > 0) {
      tell(["mnemo: The hearth did not log these turns:", ...unsent.turns.map(transcriptLine)].join("\n"));
      if (unsent.areKept) tell(KEPT);
      process.exitCode = 1;
    }
  }
  if (flags.input === undefined) return;
  if (cutShort) {
    const hint = "What was said until then is in the conversation.";
    throw new MnemoError(`The call was stopped before ${flags.input} had its answer.`, {
      code: "voice_stopped",
      hint,
    });
  }
  if (!heard) {
    const hint = "If the recording is quiet, lower `threshold` under [voice] in config.toml.";
    throw new MnemoError(`No speech was heard in ${flags.input}.`, { code: "no_speech", hint });
  }
}
