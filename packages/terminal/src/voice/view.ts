import type { Transcript } from "@mnemo/ipc-protocol";
import type { VoiceState } from "@mnemo/voice-bridge";

/** Keeps spoken turns until the hearth has logged them. `trackSpoken` in `@mnemo/ops/hearth` makes one. */
export interface SpokenTurnStore {
  readonly turns: readonly Transcript[];
  /** Whether every turn would outlast this process. */
  readonly areKept: boolean;
  onChange?: () => void;
  add(turn: Transcript): void;
  /** Waits a little for the hearth to log the turns that are left. */
  deliver(startHearth?: () => Promise<unknown>): Promise<void>;
}

/** What there is to show of a call. */
export interface CallView {
  state: VoiceState | "ending";
  /** How much of the level meter is lit. */
  bars: number;
  muted: boolean;
  pushToTalk: boolean;
  /** Words that may still change. */
  captions: readonly Transcript[];
}

export const CONNECTING: CallView = {
  state: "connecting",
  bars: 0,
  muted: false,
  pushToTalk: false,
  captions: [],
};

export const KEPT = "The spoken turns are kept, and go to the hearth when you next chat or call.";

const METER_BARS = 8;

export const barsFor = (level: number): number => Math.min(METER_BARS, Math.round(level * METER_BARS));

export function activity({ state, bars, muted, pushToTalk }: CallView): string {
  if (state === "ending") return state;
  if (!muted) return `${state.padEnd(9)} ${"▮".repeat(bars).padEnd(METER_BARS, "·")}`;
  const shut = pushToTalk ? "Space to talk" : "muted";
  return state === "listening" ? shut : `${state} · ${shut}`;
}

export const speakerOf = ({ role }: Transcript): string => (role === "user" ? "you" : "mnemo");

export const transcriptLine = (caption: Transcript): string =>
  `${speakerOf(caption)}: ${caption.text.replace(/\s+/g, " ")}${caption.interrupted ? " [interrupted]" : ""}`;
