import { randomUUID } from "node:crypto";
import type { WebSocket } from "ws";
import * as z from "zod";
import { RESERVED_NAME } from "../answer.js";
import type { ContextEntry } from "../recorded.js";
import { SpeechDetector } from "./audio.js";
import { type ClientEvent, clientEvent, type Session } from "./client-events.js";
import { SpokenResponse } from "./response.js";
import type { SpokenTurn, VoiceConnection, VoiceState } from "./state.js";

const UNSCRIPTED = { user: "Hello?", reply: "I am listening." } satisfies SpokenTurn;
const TRANSCRIPTION = "conversation.item.input_audio_transcription";

interface Speech {
  id: string;
  turn: SpokenTurn;
  wordings: readonly string[];
}

/** The service's side of one socket. */
export class Connection implements VoiceConnection {
  readonly conversation: string;
  readonly resumed: boolean;
  readonly events: Record<string, unknown>[] = [];
  readonly context: ContextEntry[];
  open = true;
  session: Session = {};
  readonly #socket: WebSocket;
  readonly #state: VoiceState;
  readonly #detector = new SpeechDetector();
  #speech: Speech | undefined;
  #response: SpokenResponse | undefined;

  constructor(
    socket: WebSocket,
    state: VoiceState,
    readonly secret: string,
    resume: string | null,
  ) {
    this.#socket = socket;
    this.#state = state;
    this.conversation = resume ?? randomUUID();
    this.resumed = resume !== null;
    this.context = state.conversations.get(this.conversation) ?? [];
    socket.on("message", (data) => this.#receive(data.toString()));
    socket.on("error", (error) => state.violations.push(error.message));
    socket.on("close", () => this.#closed());
    this.send({
      type: "session.created",
      session: { voice: "ara", turn_detection: { type: null }, tools: [] },
    });
    this.send({ type: "conversation.created", conversation: { id: this.conversation } });
    this.send({ type: "ping", timestamp: Date.now() });
  }

  get audioMs(): number {
    return this.#detector.audioMs;
  }

  get speechMs(): number {
    return this.#detector.speechMs;
  }

  send(event: object): void {
    if (this.open) this.#socket.send(JSON.stringify({ event_id: randomUUID(), ...event }));
  }

  drop(error?: "max_duration" | "timeout"): void {
    if (error) this.send({ type: "error", error: { type: error, code: error, message: "Session ended." } });
    this.#closed();
    if (error) this.#socket.close(1000);
    else this.#socket.terminate();
  }

  #closed(): void {
    this.open = false;
    this.#response?.end();
  }

  #receive(text: string): void {
    if (!this.open) return;
    try {
      const event = clientEvent.parse(JSON.parse(text));
      if (event.type !== "input_audio_buffer.append") this.events.push(event);
      this.#handle(event);
    } catch (error) {
      const message = error instanceof z.ZodError ? z.prettifyError(error) : String(error);
      this.#state.violations.push(message);
      this.send({ type: "error", error: { type: "invalid_request_error", code: "invalid_event", message } });
    }
  }

  #handle(event: ClientEvent): void {
    if (event.type === "session.update") this.#update(event.session);
    else if (event.type === "input_audio_buffer.append") this.#hear(Buffer.from(event.audio, "base64"));
    else if (event.type === "conversation.item.create") this.#addItem(event.item);
    else if (event.type === "response.cancel") this.#response?.end();
    else if (this.#response?.active) throw new Error("A response is already in progress.");
    else if (this.#unanswered().length > 0) throw new Error("A function call has no output.");
    else this.#respond(this.#nextTurn());
  }

  #update(session: Session): void {
    const names = (session.tools ?? []).flatMap((tool) => (tool.type === "function" ? tool.name : []));
    const reserved = names.find((name) => RESERVED_NAME.test(name));
    if (reserved) throw new Error(`The function name ${reserved} is reserved.`);
    const first = Object.keys(this.session).length === 0;
    this.session = { ...this.session, ...session };
    if (this.session.resumption?.enabled) this.#state.conversations.set(this.conversation, this.context);
    else if (this.resumed) throw new Error("Resumption must be enabled on both connections.");
    // As recorded: only the model's turns come back, under new ids.
    for (const { role, text } of first ? this.context : []) {
      if (role === "assistant") this.#added({ type: "message", role, content: [{ type: "text", text }] });
    }
    this.send({ type: "session.updated", session: this.session });
  }

  #addItem(item: Extract<ClientEvent, { item: unknown }>["item"]): void {
    if (item.type === "message") {
      this.context.push({ role: item.role, text: item.content.map((part) => part.text).join("\n\n") });
    } else if (this.#unanswered().includes(item.call_id)) {
      this.context.push({ role: "result", text: item.output, callId: item.call_id });
    } else throw new Error(`No function call awaits an output with id ${item.call_id}.`);
    this.#added(item);
  }

  #added(item: object): void {
    this.send({ type: "conversation.item.added", item: { id: randomUUID(), status: "completed", ...item } });
  }

  #unanswered(): (string | undefined)[] {
    const ids = (role: string) =>
      this.context.flatMap((entry) => (entry.role === role ? [entry.callId] : []));
    const answered = new Set(ids("result"));
    return ids("call").filter((id) => !answered.has(id));
  }

  #hear(pcm: Buffer): void {
    const { turn_detection: detection, audio } = this.session;
    if (pcm.length % 2 === 1) throw new Error("The audio ends in half a sample.");
    if (!detection?.type) throw new Error("Audio came before turn detection was set, and would go unheard.");
    const rate = audio?.input?.format?.rate ?? 24_000;
    for (const change of this.#detector.hear(pcm, rate, detection.threshold, detection.silence_duration_ms)) {
      if (change === "started") this.#startSpeech();
      else if (this.#speech) this.#stopSpeech(this.#speech);
    }
  }

  #nextTurn(): SpokenTurn {
    return this.#state.queue.shift() ?? UNSCRIPTED;
  }

  #startSpeech(): void {
    this.#response?.end();
    const turn = this.#nextTurn();
    const { user = UNSCRIPTED.user } = turn;
    const wordings = typeof user === "string" ? [user.split(" ")[0] ?? "", user] : user;
    const id = randomUUID();
    this.#speech = { id, turn, wordings };
    this.send({ type: "input_audio_buffer.speech_started", item_id: id, audio_start_ms: this.audioMs });
    const content = [{ type: "input_audio", transcript: "" }];
    this.#added({ id, type: "message", role: "user", status: "in_progress", content });
    this.#transcribe(id, wordings[0], "in_progress");
  }

  #stopSpeech({ id, turn, wordings }: Speech): void {
    const { finalised = "early" } = turn;
    const final = wordings.at(-1) ?? "";
    this.context.push({ role: "user", text: final });
    this.send({ type: "input_audio_buffer.speech_stopped", item_id: id, audio_end_ms: this.audioMs });
    this.send({ type: "input_audio_buffer.committed", item_id: id });
    for (const wording of wordings.slice(1, -1)) this.#transcribe(id, wording, "in_progress");
    if (finalised === "early") this.#transcribe(id, final, "completed");
    if (finalised === "twice") this.#transcribe(id, wordings.at(-2), "completed");
    if (finalised === "never") this.#transcribe(id, final, "in_progress");
    const late = finalised === "late" || finalised === "twice";
    this.#respond(turn, () => late && this.#transcribe(id, final, "completed"));
  }

  #transcribe(id: string, transcript: string | undefined, status: string): void {
    if (status === "in_progress" && this.session.audio?.input?.transcription) {
      this.send({ type: `${TRANSCRIPTION}.updated`, item_id: id, transcript });
    }
    this.send({ type: `${TRANSCRIPTION}.completed`, item_id: id, transcript, status });
  }

  #respond(turn: SpokenTurn, after?: () => void): void {
    const offered = (this.session.tools ?? []).map((tool) => tool.name ?? tool.type);
    const used = [
      ...(turn.calls ?? []).map(({ name }) => name),
      ...(turn.searches ?? []).map(({ type }) => type),
    ];
    const missing = used.find((name) => !offered.includes(name));
    if (missing) throw new Error(`The script calls ${missing}, which the session does not offer.`);
    const rate = this.session.audio?.output?.format?.rate ?? 24_000;
    this.#response = new SpokenResponse((event) => this.send(event), this.context, rate);
    void this.#response.play(turn).then(after);
  }
}
