import type { Transcript } from "@mnemo/ipc-protocol";
import type { VoiceState } from "../events.js";
import { contextItem, functionOutput, orphanedOutput, recapItem } from "../wire/client-events.js";
import { PcmDecoder } from "../wire/pcm.js";
import type { ServerEvent } from "../wire/server-events.js";
import { REPEATABLE_MS } from "./backlog.js";
import { TranscriptBuffer } from "./transcript-buffer.js";

/** Noise can end a turn that xAI then does not answer. */
const ANSWER_WAIT_MS = 10_000;

/** xAI announces its own searches as function calls under these names, and answers them itself. */
const HOSTED = /^(web_search|browse_page|x_((keyword|semantic|user)_)?search|x_thread_fetch)$/;

export interface FunctionCall {
  call_id: string;
  tool: string;
  arguments: string;
}

export type Effect =
  | { type: "send"; event: object }
  | { type: "play"; pcm: Int16Array }
  | { type: "clear" }
  | { type: "caption" | "log"; transcript: Transcript }
  | { type: "run"; call: FunctionCall }
  | { type: "report"; call: FunctionCall };

/** The time, and whether the speaker is playing, when an event is handled. */
export interface CallClock {
  now: number;
  playing: boolean;
}

interface SpokenReply {
  id: string;
  audio: PcmDecoder;
  spoke: boolean;
}

const send = (event: object): Effect => ({ type: "send", event });
const log = (transcript: Transcript): Effect => ({ type: "log", transcript });
const caption = (transcript?: Transcript): Effect[] => (transcript ? [{ type: "caption", transcript }] : []);

/** A call's state machine: it turns each of xAI's events into effects. It does no I/O and has no clock. */
export class Dialogue {
  readonly #transcripts = new TranscriptBuffer();
  readonly #seenCalls = new Set<string>();
  /** Function calls whose output has not been sent. `orphaned` ones belong to a lost conversation. */
  readonly #calls = new Map<string, { tool: string; output?: string; orphaned?: boolean }>();
  #connection: "connecting" | "live" | "reconnecting" = "connecting";
  #hearing = false;
  /** When the speech began that no response has yet followed. */
  #speechSince: number | undefined;
  #askedAt: number | undefined;
  #reply: SpokenReply | undefined;
  #silencedReply: string | undefined;
  #replyOwed = false;
  #leaving = false;
  #coveredByMemory = 0;

  get isLive(): boolean {
    return this.#connection === "live";
  }

  get isHearing(): boolean {
    return this.#hearing;
  }

  get awaitsWording(): boolean {
    return this.isLive && this.#transcripts.awaitsWording;
  }

  get isSettled(): boolean {
    return this.#transcripts.isEmpty;
  }

  state({ playing }: CallClock): VoiceState {
    if (this.#connection !== "live") return this.#connection;
    const reply = this.#reply?.id === this.#silencedReply ? undefined : this.#reply;
    if (playing || reply?.spoke) return "speaking";
    const working = reply || this.#askedAt !== undefined || this.#calls.size > 0 || this.#replyOwed;
    return working && !this.#hearing ? "thinking" : "listening";
  }

  /**
   * A new credential's `memory` holds what was logged before it was asked for. Call this on asking, and the returned
   * function on success, so that a new conversation is sent only the later turns.
   */
  markCoveredByMemory(): () => void {
    const { mark } = this.#transcripts;
    return () => {
      this.#coveredByMemory = mark;
    };
  }

  connected({ resumed, memory }: { resumed: boolean; memory?: string }, { now }: CallClock): Effect[] {
    this.#connection = "live";
    this.#transcripts.connectionRestored(now);
    if (resumed) return [];
    for (const call of this.#calls.values()) call.orphaned = true;
    const said = this.#transcripts.since(this.#coveredByMemory);
    return [...(memory ? [contextItem(memory)] : []), ...(said.length > 0 ? [recapItem(said)] : [])].map(
      send,
    );
  }

  /** Returns whether the last utterance is to be sent again, since xAI has not finished with it. */
  lost({ now }: CallClock): boolean {
    const recent = this.#speechSince !== undefined && now - this.#speechSince < REPEATABLE_MS;
    const repeat = recent && this.#transcripts.endsInDraft;
    const unanswered = this.#askedAt !== undefined || this.#reply?.spoke === false;
    this.#replyOwed ||= unanswered && !repeat && !this.#hearing;
    this.#connection = "reconnecting";
    this.#hearing = false;
    this.#speechSince = this.#askedAt = this.#reply = undefined;
    this.#transcripts.connectionLost(repeat, now);
    return repeat;
  }

  receive(event: ServerEvent, moment: CallClock): Effect[] {
    const { now } = moment;
    switch (event.type) {
      case "input_audio_buffer.speech_started": {
        const effects = this.#silence(moment);
        this.#reply = this.#askedAt = undefined;
        this.#hearing = true;
        this.#speechSince = now;
        this.#transcripts.responseEnded(now);
        this.#transcripts.speechStarted(event.item_id, now);
        return effects;
      }
      case "input_audio_buffer.speech_stopped":
        this.#hearing = false;
        if (this.#reply) this.#speechSince = undefined;
        else this.#askedAt = now;
        this.#transcripts.speechStopped(now);
        return [];
      case "conversation.item.input_audio_transcription.updated":
        return caption(this.#transcripts.hear(event.item_id, event.transcript, false, now));
      case "conversation.item.input_audio_transcription.completed":
        return caption(
          this.#transcripts.hear(event.item_id, event.transcript, event.status !== "in_progress", now),
        );
      case "response.created":
        this.#reply = { id: event.response.id, audio: new PcmDecoder(), spoke: false };
        this.#askedAt = undefined;
        this.#replyOwed = false;
        if (!this.#hearing) this.#speechSince = undefined;
        return [];
      case "response.output_audio.delta":
      case "response.audio.delta": {
        const reply = this.#audible(event.response_id);
        if (!reply) return [];
        reply.spoke = true;
        this.#transcripts.say(event.item_id, "", false, now);
        return [{ type: "play", pcm: reply.audio.decode(event.delta) }];
      }
      case "response.output_audio_transcript.delta":
        return caption(
          this.#audible(event.response_id) && this.#transcripts.say(event.item_id, event.delta, false, now),
        );
      case "response.output_audio_transcript.done":
        return caption(
          this.#audible(event.response_id) &&
            this.#transcripts.say(event.item_id, event.transcript, true, now),
        );
      case "response.function_call_arguments.done":
        return this.#call({ call_id: event.call_id, tool: event.name, arguments: event.arguments });
      case "response.done":
        if (event.response.id !== this.#reply?.id) return [];
        this.#reply = undefined;
        this.#transcripts.responseEnded(now);
        return [];
      default:
        return [];
    }
  }

  answer(callId: string, output: string): void {
    const call = this.#calls.get(callId);
    if (call) call.output = output;
  }

  interrupt(moment: CallClock): Effect[] {
    const generating = this.#reply && this.#reply.id !== this.#silencedReply;
    return [...this.#silence(moment), ...(generating ? [send({ type: "response.cancel" })] : [])];
  }

  /** From here on the agent neither speaks nor acts, and only the user's last words are awaited. */
  leave(moment: CallClock): Effect[] {
    this.#leaving = true;
    return this.#silence(moment);
  }

  flush(): Effect[] {
    return this.#transcripts.flush().map(log);
  }

  /** Returns the effects that are due by now. Call it after every other method, and as time passes. */
  advance({ now, playing }: CallClock): Effect[] {
    if (!playing && !this.#reply) this.#transcripts.playbackDrained();
    if (now - (this.#askedAt ?? now) > ANSWER_WAIT_MS) this.#askedAt = undefined;
    const expecting = !this.isLive || this.#reply !== undefined || this.#askedAt !== undefined;
    const effects = this.#transcripts.settle(now, expecting).map(log);
    if (!this.isLive || this.#leaving) return effects;

    for (const [id, { tool, output, orphaned }] of this.#calls) {
      if (output === undefined) continue;
      effects.push(send(orphaned ? orphanedOutput(tool, output) : functionOutput(id, output)));
      this.#calls.delete(id);
      this.#replyOwed = true;
    }
    const nobodyTalks = !expecting && !playing && !this.#hearing;
    if (this.#replyOwed && this.#calls.size === 0 && nobodyTalks) {
      this.#replyOwed = false;
      this.#askedAt = now;
      effects.push(send({ type: "response.create" }));
    }
    return effects;
  }

  #call(call: FunctionCall): Effect[] {
    if (this.#leaving || this.#seenCalls.has(call.call_id)) return [];
    this.#seenCalls.add(call.call_id);
    if (HOSTED.test(call.tool)) return [{ type: "report", call }];
    this.#calls.set(call.call_id, { tool: call.tool });
    return [{ type: "run", call }];
  }

  #audible(id: string): SpokenReply | undefined {
    return id === this.#reply?.id && id !== this.#silencedReply && !this.#leaving ? this.#reply : undefined;
  }

  #silence({ playing }: CallClock): Effect[] {
    if (!playing) this.#transcripts.playbackDrained();
    this.#transcripts.playbackCut();
    this.#silencedReply = this.#reply?.id;
    return [{ type: "clear" }];
  }
}
