import type { ChatState, Transcript } from "@mnemo/ipc-protocol";
import type { CallView } from "../../voice/view.js";

/** The shared state, and what only this terminal knows. */
export interface ScreenState extends ChatState {
  remote?: boolean;
  /** The call that this chat holds. */
  call?: CallView;
  /** Its spoken turns that are not yet in the log. */
  spoken: readonly Transcript[];
}
