import { type Home, type JsonlStore, jsonlStore } from "@mnemo/home";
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
  /** The latest turns that stay although the record of a tool call of theirs was forgotten. */
  callsForgotten: z.array(z.string()).optional(),
  /** What `/model` chose, and the settings that it was chosen over. */
  choice: z.object({ provider: z.string(), model: z.string().optional(), over: z.string() }).optional(),
});

/** More turns than a context usually has. */
export const MOST_MARKED_TURNS = 64;

type SavedContext = z.infer<typeof schema>;

export const contextStateStore: JsonlStore<SavedContext> = jsonlStore({
  name: "bookmarks.json",
  schema,
  removeWhenEmpty: true,
  backup: "before_log",
  restore: "with_log",
  forget: {
    order: "first",
    async erase({ home, ids, lastKeptTurn, turnsOfCalls }) {
      const after = contextStateStore.read(home)[0]?.contextAfter;
      const contextAfter = after !== undefined && ids.has(after) ? await lastKeptTurn(after) : after;
      // A summary or a chain may give the words' sense in other words, so both always go.
      const [state] = contextStateStore.read(home);
      const { summary, chain, callsForgotten = [], ...rest } = state ?? {};
      const marked = [...new Set([...callsForgotten, ...turnsOfCalls])].filter((id) => !ids.has(id));
      if (marked.length > 0) rest.callsForgotten = marked.slice(-MOST_MARKED_TURNS);
      contextStateStore.write(home, state || marked.length > 0 ? [{ ...rest, contextAfter }] : []);
    },
  },
});

/** Where the conversation stands, kept across restarts. A feature may add a key. Losing the file loses no word. */
export class ContextState {
  readonly #home: Home;
  #current: SavedContext = {};

  constructor(home: Home) {
    this.#home = home;
    this.reload();
  }

  get current(): Readonly<SavedContext> {
    return this.#current;
  }

  /** Takes in what forgetting changed in the file. */
  reload(): void {
    this.#current = contextStateStore.read(this.#home)[0] ?? {};
  }

  /** Throws, and changes nothing, if the file cannot be written. It reads first, so that nothing forgotten returns. */
  update(changes: SavedContext): void {
    const state = { ...contextStateStore.read(this.#home)[0], ...changes };
    contextStateStore.write(this.#home, [state]);
    this.#current = state;
  }
}
