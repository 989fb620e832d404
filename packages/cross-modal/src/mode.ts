export type Mode = "text" | "voice";

/** Plain JSON with no word of the conversation in it. Times are milliseconds since 1970. */
export interface ModeState {
  mode: Mode;
  /** Who made the last switch. */
  by: string;
  switchedAt?: number;
  /** When the mode that was just left had been entered. */
  previousSwitchAt?: number;
  injectedAt?: number;
}

/** A conversation that is typed, and has never switched. */
export const initialModeState: ModeState = { mode: "text", by: "user" };

const ONE_WORD = /^[\w-]{1,32}$/;

/** Returns the same state if the mode is already `to`, as on a reconnect. */
export function switchMode(state: ModeState, to: Mode, now: number, by = "user"): ModeState {
  if (state.mode === to) return state;
  // An earlier injection's time is dropped, so that a clock that stands still or steps back cannot hide this switch.
  return {
    mode: to,
    by: ONE_WORD.test(by) ? by : "user",
    switchedAt: now,
    previousSwitchAt: state.switchedAt,
  };
}

/** Whether the agent has yet to be told of the last switch. */
export const injectionDue = ({ switchedAt, injectedAt }: ModeState): boolean =>
  switchedAt !== undefined && (injectedAt === undefined || injectedAt < switchedAt);

/** Notes that the hand-over for the last switch has been given. */
export const markInjected = (state: ModeState, now: number): ModeState => ({
  ...state,
  injectedAt: Math.max(now, state.switchedAt ?? now),
});
