import { jsonShape, LineSplitter, parseOrUndefined } from "@mnemo/home/internal/portable";
import type * as z from "zod";
import { type ClientMessage, clientMessageSchema } from "./client-messages.js";
import { type HearthMessage, hearthMessageSchema } from "./hearth-messages.js";

const MAX_DEPTH = 128;
const MAX_PARTS = 500_000;
const LEADING_ID = /^\s*\{\s*(?:"type"\s*:\s*"\w+"\s*,\s*)?"id"\s*:\s*"([^"\\]{1,128})"/;

/** A message as one line of the protocol, with its newline. */
export const encode = (message: ClientMessage | HearthMessage): string => `${JSON.stringify(message)}\n`;

export type Decoded<Message> =
  | { kind: "message"; message: Message }
  /** Well formed, but of a type that this version does not know. It is to be ignored. */
  | { kind: "unknown" }
  | { kind: "invalid"; reason: string; id?: string }
  /**
   * Reported as soon as the limit is passed. The rest of that line is discarded as it comes.
   * It has the `id` if only `type` stood before it, so that the sender can tell what not to send again.
   */
  | { kind: "too-long"; id?: string };

/** Turns bytes into messages, the same ones however the bytes are split. */
export class Decoder<Message> {
  /** May be changed between messages, as the hearth does once a frontend has connected. */
  maxLineBytes: number;
  readonly #schema: z.ZodType<Message>;
  readonly #lines = new LineSplitter();

  constructor(schema: z.ZodType<Message>, maxLineBytes: number) {
    this.#schema = schema;
    this.maxLineBytes = maxLineBytes;
  }

  /** The chunk is kept, not copied, until its last line ends. */
  *push(chunk: Uint8Array): Generator<Decoded<Message>> {
    this.#lines.maxLineBytes = this.maxLineBytes;
    for (const line of this.#lines.push(chunk)) {
      if (typeof line !== "string") yield { kind: "too-long", id: LEADING_ID.exec(line.head)?.[1] };
      else if (line.trim() !== "") yield this.#parse(line);
      this.#lines.maxLineBytes = this.maxLineBytes;
    }
  }

  #parse(line: string): Decoded<Message> {
    const excess = Number.isFinite(this.maxLineBytes) && excessOf(line);
    if (excess) return { kind: "invalid", reason: excess, id: LEADING_ID.exec(line)?.[1] };
    const value = parseOrUndefined(line);
    if (value === undefined) return { kind: "invalid", reason: "the line is not JSON" };
    if (typeof value !== "object" || value === null || !("type" in value) || typeof value.type !== "string") {
      return { kind: "invalid", reason: "the line is not an object with a type" };
    }
    const result = this.#schema.safeParse(value);
    if (result.success) return { kind: "message", message: result.data };
    const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
    if (path[0] === "type") return { kind: "unknown" };
    const id = "id" in value && typeof value.id === "string" ? value.id : undefined;
    return { kind: "invalid", reason: `${path.join(".")}: ${message}`, id };
  }
}

/** Why a line is not worth parsing. */
function excessOf(line: string): string | undefined {
  const { depth, parts } = jsonShape(line);
  if (depth > MAX_DEPTH) return `the line nests over ${MAX_DEPTH} deep`;
  return parts > MAX_PARTS ? `the line has over ${MAX_PARTS} lists, objects and keys` : undefined;
}

/** For the hearth's side of a connection. */
export const clientMessageDecoder = (maxLineBytes: number): Decoder<ClientMessage> =>
  new Decoder(clientMessageSchema, maxLineBytes);

/** For a frontend's side. The hearth is trusted, and its operator may raise its limits, so there is none here. */
export const hearthMessageDecoder = (): Decoder<HearthMessage> =>
  new Decoder(hearthMessageSchema, Number.POSITIVE_INFINITY);
