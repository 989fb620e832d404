import { randomUUID } from "node:crypto";
import { mintVoiceSecret } from "@mnemo/agent/internal";
import { MnemoError } from "@mnemo/home";
import type { HearthMessage } from "@mnemo/ipc-protocol";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import { toProblem } from "../../core/shared/wire.js";
import type { Meter } from "../usage/meter.js";
import { type BriefingParts, briefing, recallForCall } from "./briefing.js";
import { meterCall, type Tokens } from "./call-meter.js";
import { voiceToolSpecs } from "./tools.js";

type CallParts = BriefingParts & Uses<"approvals" | "frontends" | "registry"> & { meter: Meter };

interface CallRequest {
  id?: string;
  by?: string;
  call?: string;
}

/**
 * Who holds the voice. A call whose frontend has gone, or whose hearth has restarted, has no holder: it goes on if it
 * is reclaimed, and counts as stopped as soon as anything else happens.
 */
export class VoiceCalls {
  readonly #parts: CallParts;
  readonly #requests = new Set<{ from: Frontend; abort: AbortController; answered: Promise<unknown> }>();
  #holder?: Frontend;
  #count?: (tokens: Tokens) => void;
  #release = new AbortController();

  constructor(parts: CallParts) {
    this.#parts = parts;
  }

  get status(): Extract<HearthMessage, { type: "voice" }> {
    return { type: "voice", active: this.#holder !== undefined, person: this.#holder?.person };
  }

  /** Aborts when the present holder lets go of the voice. */
  get released(): AbortSignal {
    return this.#release.signal;
  }

  holds(frontend: Frontend): boolean {
    return this.#holder === frontend;
  }

  /** Sends a credential. Nothing changes unless xAI gives one. */
  request(from: Frontend, request: CallRequest): Promise<void> {
    const abort = new AbortController();
    const answered = this.#grant(from, request, abort.signal)
      .catch((error: unknown) => {
        abort.signal.throwIfAborted();
        throw error;
      })
      .finally(() => this.#requests.delete(pending));
    const pending = { from, abort, answered };
    this.#requests.add(pending);
    return answered;
  }

  /** Starts a call for a frontend that reaches xAI with a key of its own. */
  start(from: Frontend, request: CallRequest): void {
    this.#hold(from, request, this.#parts.now());
    from.send({ type: "voice_context", snippet: this.#parts.modes.takeSnippet("voice") ?? "" });
  }

  stop(from: Frontend, { by, call }: CallRequest): void {
    const { modes } = this.#parts;
    this.#abandonRequests(from);
    const ownsCall = call === undefined ? !this.#holder : call === modes.call;
    if (!ownsCall && !this.holds(from)) return;
    modes.enter("text", { by });
    this.#setHolder(undefined);
  }

  /** A transcript from a frontend that never asked for a call begins one, unless it is a late part of the last call. */
  spoken(from: Frontend, call: string | undefined): void {
    const { modes } = this.#parts;
    const asking = this.#requestsOf(from).length > 0;
    if (call === undefined && !asking && modes.mode === "text" && !modes.isDue("text")) modes.enter("voice");
  }

  used(from: Frontend, tokens: Tokens): void {
    if (this.holds(from)) this.#count?.(tokens);
  }

  typed(): void {
    if (!this.#holder) this.#parts.modes.enter("text");
  }

  /** Resolves when this frontend's requests have been answered. */
  async answered(from: Frontend): Promise<void> {
    await Promise.allSettled(this.#requestsOf(from).map(({ answered }) => answered));
  }

  leave(from: Frontend): void {
    this.#abandonRequests(from);
    if (this.holds(from)) this.#setHolder(undefined);
  }

  /** Refuses the pending requests, as a hearth that is stopping must start no call. */
  close(): void {
    this.#release.abort();
    for (const { from } of this.#requests) this.#abandonRequests(from);
  }

  async #grant(from: Frontend, request: CallRequest, signal: AbortSignal): Promise<void> {
    const parts = this.#parts;
    const askedAt = parts.now();
    this.#requireFree(from, request);
    const settings = parts.settings.current;
    parts.meter.checkDailyCap();
    const { token, url, expiresAt } = await mintVoiceSecret(settings, signal);
    const [recalled] = await Promise.all([recallForCall(parts, from), parts.registry.prepare("voice")]);
    signal.throwIfAborted();
    const call = this.#hold(from, request, askedAt);
    this.#count ??= meterCall(parts, {
      model: settings.voice.model,
      released: this.released,
      onCap: (error) => from.send({ type: "error", ...toProblem(error) }),
    });
    const { voice, threshold, silence_duration_ms, idle_seconds } = settings.voice;
    from.send({
      type: "voice_credential",
      id: request.id,
      token,
      url,
      expires_at: expiresAt,
      call,
      ...briefing(parts, from.person, recalled),
      tools: voiceToolSpecs(parts),
      settings: { voice, threshold, silence_duration_ms, idle_seconds },
    });
  }

  #hold(from: Frontend, request: CallRequest, at: Date): string {
    const { modes } = this.#parts;
    this.#requireFree(from, request);
    const reclaims = request.call === undefined ? request.by === "reconnect" : request.call === modes.call;
    if (!reclaims && !this.holds(from)) modes.enter("text", { at });
    const call = modes.call ?? request.call ?? randomUUID();
    modes.enter("voice", { by: request.by, call, at });
    this.#setHolder(from);
    return call;
  }

  /** A frontend that gives the call's id may take it over, as the holder's connection may have died unnoticed. */
  #requireFree(from: Frontend, { call }: CallRequest): void {
    if (!this.#holder || this.holds(from) || call === this.#parts.modes.call) return;
    throw new MnemoError("Another frontend is in a voice call.", {
      code: "voice_busy",
      hint: "End that call first, or type your message.",
    });
  }

  #setHolder(holder: Frontend | undefined): void {
    const wasActive = this.status.active;
    if (holder !== this.#holder) {
      this.#release.abort();
      this.#release = new AbortController();
      this.#count = undefined;
    }
    this.#holder = holder;
    if (this.status.active !== wasActive) this.#parts.frontends.send(this.status);
  }

  #requestsOf(frontend: Frontend) {
    return [...this.#requests].filter(({ from }) => from === frontend);
  }

  #abandonRequests(from: Frontend): void {
    for (const { abort } of this.#requestsOf(from)) {
      const hint = "Ask for voice again to start another.";
      abort.abort(new MnemoError("The call was ended before it began.", { code: "voice_ended", hint }));
    }
  }
}
