import type { Problem } from "@mnemo/ipc-protocol";
import type { VoiceEvent, VoiceSession, VoiceState } from "@mnemo/voice-bridge";
import { signal } from "@preact/signals";

export type Caption = Extract<VoiceEvent, { type: "caption" }>;

export interface CallState {
  state: VoiceState;
  muted: boolean;
  captions: Caption[];
  /** Absent until the voice code has loaded. */
  session?: VoiceSession;
}

export const call = signal<CallState | undefined>(undefined);
/** Apart from `call`, as it changes many times a second. */
export const level = signal(0);
/** What the user should read about this call or the last one. */
export const callNotice = signal<{ notice?: string; problem?: Problem } | undefined>(undefined);

export function updateCall(change: Partial<CallState>): void {
  if (call.value) call.value = { ...call.value, ...change };
}

/** Once this resolves, a message follows every spoken turn. */
export async function hangUp(): Promise<void> {
  const { session, state } = call.value ?? {};
  const stopped = session?.stop();
  // Nothing has been said yet, and the browser may go on asking for the microphone for as long as it likes.
  if (state === "connecting") call.value = undefined;
  else await stopped;
}
