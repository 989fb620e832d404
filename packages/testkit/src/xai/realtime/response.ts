import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { ContextEntry } from "../recorded.js";
import { tone } from "./audio.js";
import type { SpokenTurn } from "./state.js";

const PIECE_MS = 100;
const LONGEST_DELTA_MS = 500;

/** One response, in the order of events that the recordings show. */
export class SpokenResponse {
  readonly #id = randomUUID();
  active = true;

  constructor(
    private readonly send: (event: object) => void,
    private readonly context: ContextEntry[],
    private readonly rate: number,
  ) {}

  async play({ reply = [], audioMs, calls = [], searches = [] }: SpokenTurn): Promise<void> {
    this.send({ type: "response.created", response: { id: this.#id, status: "in_progress", output: [] } });
    for (const { type, query } of searches) {
      this.#announce(type === "x_search" ? "x_keyword_search" : type, { query });
    }
    const pieces = typeof reply === "string" ? (reply.match(/\s*\S+/g) ?? []) : reply;
    const output = pieces.length > 0 ? [await this.#speak(pieces, audioMs)] : [];
    if (this.active) this.end([...output, ...calls.map((call) => this.#call(call))]);
  }

  /** A reply that is cut off ends as `completed` too, but with no output and no final transcript. */
  end(output: unknown[] = []): void {
    if (!this.active) return;
    this.active = false;
    const response = {
      id: this.#id,
      status: "completed",
      status_details: "unimplemented",
      output,
      usage: {},
    };
    this.send({ type: "response.done", response });
  }

  async #speak(pieces: Exclude<SpokenTurn["reply"], string | undefined>, audioMs?: number) {
    const item = { id: randomUUID(), type: "message", role: "assistant", status: "in_progress" };
    const emit = (type: string, fields = {}): void =>
      this.send({ type: `response.${type}`, response_id: this.#id, item_id: item.id, ...fields });
    const said: ContextEntry = { role: "assistant", text: "" };
    const pieceMs = audioMs ? audioMs / pieces.filter((piece) => typeof piece === "string").length : PIECE_MS;
    this.context.push(said);
    this.#add(item);
    emit("content_part.added", { part: { type: "audio", transcript: "" } });
    for (const piece of pieces) {
      await (typeof piece === "string" ? setImmediate() : piece.wait());
      if (!this.active) return undefined;
      if (typeof piece !== "string") continue;
      for (let left = pieceMs; left > 0; left -= LONGEST_DELTA_MS) {
        const pcm = tone(Math.min(left, LONGEST_DELTA_MS), this.rate);
        emit("output_audio.delta", { delta: Buffer.from(pcm.buffer).toString("base64") });
      }
      said.text += piece;
      emit("output_audio_transcript.delta", { delta: piece });
    }
    emit("output_audio_transcript.done", { transcript: said.text });
    emit("content_part.done");
    emit("output_audio.done");
    emit("output_item.done", { item: { ...item, status: "completed" } });
    return { ...item, status: "completed", content: [{ type: "audio", transcript: said.text }] };
  }

  #call({ name, arguments: given = {} }: { name: string; arguments?: object }): object {
    const item = this.#announce(name, given);
    this.context.push({ role: "call", text: `${name}(${item.arguments})`, callId: item.call_id });
    return item;
  }

  #announce(name: string, given: object) {
    const call = { call_id: `call-${randomUUID()}-0`, name, arguments: JSON.stringify(given) };
    const item = { id: randomUUID(), type: "function_call", status: "completed", ...call };
    const where = { response_id: this.#id, item_id: item.id };
    this.#add({ ...item, status: "in_progress", arguments: "" });
    this.send({ type: "response.function_call_arguments.delta", ...where, delta: call.arguments });
    this.send({ type: "response.function_call_arguments.done", ...where, ...call });
    this.send({ type: "response.output_item.done", response_id: this.#id, item });
    return item;
  }

  #add(item: object): void {
    this.send({ type: "response.output_item.added", response_id: this.#id, item });
    this.send({ type: "conversation.item.added", item });
  }
}
