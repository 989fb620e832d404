import { appendAudio } from "../wire/client-events.js";
import { levelOf } from "../wire/pcm.js";
import { AudioBacklog } from "./backlog.js";

/** How long a room and a sound card go on sounding after the last sample. */
const ECHO_MS = 300;

/** Decides what of the microphone reaches xAI. What is held back goes as silence, so that a turn can end. */
export class Uplink {
  readonly backlog = new AudioBacklog();
  muted = false;
  #closedUntil = Number.NEGATIVE_INFINITY;

  constructor(private readonly duplex: "half" | "full") {}

  agentSpeaks(now: number): void {
    if (this.duplex === "half") this.#closedUntil = now + ECHO_MS;
  }

  admit(pcm: Int16Array, now: number): { pcm: Int16Array; level: number } {
    const open = !this.muted && now >= this.#closedUntil;
    return open ? { pcm, level: levelOf(pcm) } : { pcm: new Int16Array(pcm.length), level: 0 };
  }

  /** The event to send, if there is a connection to send it on. */
  carry(pcm: Int16Array, live: boolean): object | undefined {
    if (pcm.length === 0) return undefined;
    this.backlog.add(pcm, live);
    return live ? appendAudio(pcm) : undefined;
  }
}
