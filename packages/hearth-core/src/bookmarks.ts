import { readJsonLines, writeAtomic } from "@mnemo/home";
import * as z from "zod";

const schema = z.object({
  /** The provider's stored copy of the conversation. */
  chain: z
    .object({
      responseId: z.string(),
      lastMessageId: z.string(),
      fingerprint: z.string(),
      contextTokens: z.number(),
    })
    .optional(),
  /** The last turn before `/new`. */
  contextAfter: z.string().optional(),
  /** What the model is told of the turns up to `through`, which it no longer sees. */
  summary: z.object({ text: z.string(), through: z.string() }).optional(),
  /** The context that each model has shown it can take, in tokens, where that is less than the settings allow, and when. */
  contextLimits: z.record(z.string(), z.object({ tokens: z.number(), learntAt: z.number() })).optional(),
  /** The latest turns whose reply the user cancelled. */
  cancelled: z.array(z.string()).optional(),
  /** The last switch between text and voice, and the call in progress. */
  modes: z
    .object({
      mode: z.enum(["text", "voice"]),
      by: z.string(),
      switchedAt: z.number().optional(),
      previousSwitchAt: z.number().optional(),
      injectedAt: z.number().optional(),
      call: z.string().optional(),
    })
    .optional(),
  /** What `/model` chose, and the settings that it was chosen over. */
  choice: z.object({ provider: z.string(), model: z.string().optional(), over: z.string() }).optional(),
});

type Marks = z.infer<typeof schema>;

/** Where the conversation stands, kept across restarts. Losing the file loses no word of it. */
export class Bookmarks {
  readonly #path: string;
  #marks: Marks;

  constructor(path: string) {
    this.#path = path;
    this.#marks = readJsonLines(path, schema)[0] ?? {};
  }

  get marks(): Readonly<Marks> {
    return this.#marks;
  }

  /** Throws, and changes nothing, if the file cannot be written. */
  update(changes: Marks): void {
    const marks = { ...this.#marks, ...changes };
    writeAtomic(this.#path, `${JSON.stringify(marks)}\n`);
    this.#marks = marks;
  }
}
