import {
  buildSnippet,
  initialModeState,
  injectionDue,
  type Mode,
  markInjected,
  switchMode,
} from "@mnemo/cross-modal";
import { toMnemoError } from "@mnemo/home";
import * as z from "zod";
import type { Uses } from "../../core/feature/core.js";
import { contextTurns } from "./context-turns.js";

const SNIPPET_REACH = { turns: 64, bytes: 8 * 1024 * 1024 };

const storedModeSchema = z.object({
  mode: z.enum(["text", "voice"]),
  by: z.string(),
  switchedAt: z.number().optional(),
  previousSwitchAt: z.number().optional(),
  injectedAt: z.number().optional(),
  call: z.string().optional(),
});

type StoredMode = z.infer<typeof storedModeSchema>;

type ModeParts = Uses<"contextState" | "log" | "now" | "settings" | "warnings">;

/** Whether the conversation is typed or spoken, kept across restarts. A snippet is made from the log when it is due. */
export class Modes {
  readonly #parts: ModeParts;
  #state: StoredMode;

  constructor(parts: ModeParts) {
    this.#parts = parts;
    this.#state = storedModeSchema.safeParse(parts.contextState.current.modes).data ?? initialModeState;
  }

  get mode(): Mode {
    return this.#state.mode;
  }

  /** The call that has not been stopped, though its frontend may have gone. */
  get call(): string | undefined {
    return this.#state.call;
  }

  isDue(mode: Mode): boolean {
    return this.#state.mode === mode && injectionDue(this.#state);
  }

  enter(
    mode: Mode,
    { by, call, at = this.#parts.now() }: { by?: string; call?: string; at?: Date } = {},
  ): void {
    if (mode === this.mode && call === this.call) return;
    this.#save({ ...switchMode(this.#state, mode, at.getTime(), by), call });
  }

  /** The hand-over for this mode's model, once for each switch. */
  takeSnippet(mode: Mode): string | undefined {
    if (!this.isDue(mode)) return undefined;
    const snippet = buildSnippet(this.#state, contextTurns(this.#parts, SNIPPET_REACH));
    this.#save(markInjected(this.#state, this.#parts.now().getTime()));
    return snippet;
  }

  #save(modes: StoredMode): void {
    this.#state = modes;
    try {
      this.#parts.contextState.update({ modes });
    } catch (error) {
      this.#parts.warnings.raise(
        `A restart would lose the switch between text and voice. ${toMnemoError(error).message}`,
      );
    }
  }
}
