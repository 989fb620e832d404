import { type Home, readJsonLines, writeAtomic } from "@mnemo/home";
import * as z from "zod";

const schema = z.looseObject({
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
  /** What `/model` chose, and the settings that it was chosen over. */
  choice: z.object({ provider: z.string(), model: z.string().optional(), over: z.string() }).optional(),
});

type State = z.infer<typeof schema>;

/** Where the conversation stands, kept across restarts. A feature may add a key. Losing the file loses no word. */
export class ContextState {
  readonly #path: string;
  #current: State;

  constructor(home: Home) {
    this.#path = home.path("bookmarks.json");
    this.#current = readJsonLines(this.#path, schema)[0] ?? {};
  }

  get current(): Readonly<State> {
    return this.#current;
  }

  /** Throws, and changes nothing, if the file cannot be written. */
  update(changes: State): void {
    const state = { ...this.#current, ...changes };
    writeAtomic(this.#path, `${JSON.stringify(state)}\n`);
    this.#current = state;
  }
}
