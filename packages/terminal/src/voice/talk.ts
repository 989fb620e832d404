import { type HearthClient, HearthError } from "@mnemo/ipc-protocol";
import type { AudioDevice } from "@mnemo/voice-bridge";
import { answerOnTerminal } from "../asking/on-terminal.js";
import { print, tell } from "../lines/print.js";
import { Call } from "./call.js";
import { CallTerminal } from "./console.js";
import { KEPT, type SpokenTurnStore, transcriptLine } from "./view.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface PlainCallOptions {
  client: HearthClient;
  device: AudioDevice;
  /** The recording that `device` plays in place of a microphone. */
  inputFile?: string;
  duplex: "half" | "full";
  pushToTalk: boolean;
  spoken: SpokenTurnStore;
  startHearth(): Promise<unknown>;
}

/** Holds one call, with its transcript on stdout and its state on the terminal's last line. */
export async function holdCall(options: PlainCallOptions): Promise<void> {
  const { client, inputFile, spoken } = options;
  const terminal = new CallTerminal();
  const { line } = terminal;
  answerOnTerminal(client, () => terminal.pause());
  await client.ready();

  const hasKeys = process.stdin.isTTY && inputFile === undefined;
  const pushToTalk = hasKeys && options.pushToTalk;
  let heard = false;
  let cutShort = false;
  const call = new Call({
    ...options,
    pushToTalk,
    changed: (view) => line.show(view),
    notice: (text) => line.above(() => tell(text)),
    said(turn) {
      heard = true;
      spoken.add(turn);
      line.above(() => print(transcriptLine(turn)));
    },
  });
  const hangUp = (): void => {
    cutShort = true;
    call.stop();
  };

  const space = pushToTalk ? "opens the microphone" : "interrupts";
  if (hasKeys) line.above(() => tell(`Space ${space}, M mutes, Q ends the call.`));
  else if (inputFile === undefined) line.above(() => tell("Calling. Ctrl+C ends the call."));
  if (hasKeys) terminal.takeKeys(call, hangUp);
  for (const signal of SIGNALS) process.on(signal, hangUp);
  try {
    await call.run();
  } finally {
    terminal.close();
    await spoken.deliver(options.startHearth);
    for (const signal of SIGNALS) process.off(signal, hangUp);
    if (spoken.turns.length > 0) {
      tell(["mnemo: The hearth did not log these turns:", ...spoken.turns.map(transcriptLine)].join("\n"));
      if (spoken.areKept) tell(KEPT);
      process.exitCode = 1;
    }
  }
  if (inputFile === undefined) return;
  if (cutShort) {
    const message = `The call was stopped before ${inputFile} had its answer.`;
    const hint = "What was said until then is in the conversation.";
    throw new HearthError({ code: "voice_stopped", message, hint });
  }
  if (!heard) {
    const hint = "If the recording is quiet, lower `threshold` under [voice] in config.toml.";
    throw new HearthError({ code: "no_speech", message: `No speech was heard in ${inputFile}.`, hint });
  }
}
