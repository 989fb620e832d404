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
import { turnsAfter } from "../../core/context/messages.js";
import type { Uses } from "../../core/feature/core.js";

const SNIPPET_REACH = { turns: 64, bytes: 8 * 1024 * 1024 };

const keptSchema = z.object({
  mode: z.enum(["text", "voice"]),
  by: z.string(),
  switchedAt: z.number().optional(),
  previousSwitchAt: z.number().optional(),
  injectedAt: z.number().optional(),
  call: z.string().optional(),
});

type Kept = z.infer<typeof keptSchema>;

type ModePorts = Uses<"contextState" | "log" | "now" | "settings" | "warnings">;

/** Whether the conversation is typed or spoken, kept across restarts. A snippet is made from the log when it is due. */
export class Modes {
  readonly #ports: ModePorts;
  #state: Kept;

  constructor(ports: ModePorts) {
    this.#ports = ports;
    this.#state = keptSchema.safeParse(ports.contextState.current.modes).data ?? initialModeState;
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
    { by, call, at = this.#ports.now() }: { by?: string; call?: string; at?: Date } = {},
  ): void {
    if (mode === this.mode && call === this.call) return;
    this.#keep({ ...switchMode(this.#state, mode, at.getTime(), by), call });
  }

  /** The hand-over for this mode's model, once for each switch. */
  takeSnippet(mode: Mode): string | undefined {
    if (!this.isDue(mode)) return undefined;
    const { log, contextState, settings, now } = this.#ports;
    const { redactor } = settings;
    const recent = log.tail(SNIPPET_REACH).map(({ turn }) => turn);
    const turns = turnsAfter(recent, contextState.current.contextAfter)
      .filter(({ provider }) => provider !== "none")
      .map((turn) => ({ ...turn, text: redactor.redact(turn.text) }));
    const snippet = buildSnippet(this.#state, turns);
    this.#keep(markInjected(this.#state, now().getTime()));
    return snippet;
  }

  #keep(modes: Kept): void {
    this.#state = modes;
    try {
      this.#ports.contextState.update({ modes });
    } catch (error) {
      this.#ports.warnings.raise(
        `A restart would lose the switch between text and voice. ${toMnemoError(error).message}`,
      );
    }
  }
}
