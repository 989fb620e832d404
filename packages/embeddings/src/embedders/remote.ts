import { deadlineIn, errorCode, type LiveSettings, MnemoError, parseOrUndefined } from "@mnemo/home/internal";
import type { Dispatcher } from "undici";
import * as z from "zod";
import type { EmbedderChoice } from "./choice.js";
import { type Embedder, embedderTimeout, PROBE, startOf } from "./embedder.js";
import { connectionsTo, reasonOf, webAddress } from "./network.js";

const DEFAULT_MODEL = "qwen3-embedding:0.6b";
const QWEN_PREFIX =
  "Instruct: Given a question, find the passages of past conversations that answer it\nQuery:";
const LONGEST_TEXT = 8000;
const SHORTEST_CUT = 250;
const ANSWER_MS = 30_000;
/** A batch gets this much longer, as a processor alone may embed only a few hundred tokens a second. */
const MS_A_CHARACTER = 1;
/** What servers answer to an input that is too long or too odd. For llama.cpp that is 500. */
const REFUSALS = [400, 413, 422, 500];

const answerSchema = z.object({
  model: z.string().optional().catch(undefined),
  data: z.array(z.object({ index: z.number().optional(), embedding: z.array(z.number()).min(1) })),
});

/** An OpenAI-compatible `/v1/embeddings`. */
export async function openRemote(
  choice: EmbedderChoice,
  settings: LiveSettings,
  signal: AbortSignal,
): Promise<Embedder> {
  const api = new EmbeddingsApi(choice, settings, signal);
  const probe = await api.ask([PROBE]).catch(async (error: unknown) => {
    await api.close();
    throw error;
  });
  // A server with one model may ignore the name that it is given, and answer with its own.
  const name = choice.model ?? probe.model ?? DEFAULT_MODEL;
  const prefix = choice.query_prefix ?? (/qwen3.?embedding/i.test(name) ? QWEN_PREFIX : "");

  /** `undefined` if the server refuses these texts but still takes another. */
  async function attempt(texts: readonly string[]): Promise<Float32Array[] | undefined> {
    try {
      return (await api.ask(texts)).vectors;
    } catch (error) {
      if (errorCode(error) !== "embedder_refused") throw error;
      await api.ask([PROBE]);
      return undefined;
    }
  }

  /** No server says how long a text may be, so a refused one is tried again at half its length. */
  async function alone(text: string): Promise<Float32Array | undefined> {
    const length = Math.min(text.length, LONGEST_TEXT);
    const vectors = await attempt([text]);
    return vectors || length <= SHORTEST_CUT ? vectors?.[0] : alone(text.slice(0, length / 2));
  }

  return {
    model: { name, dimensions: probe.vectors[0]?.length ?? 0 },
    async query(text) {
      const vector = await alone(prefix + settings.redactor.redact(text));
      if (vector) return vector;
      throw api.failure("refuses this query", "embedder_refused", "Word it another way.");
    },
    async documents(texts) {
      const safe = texts.map((text) => settings.redactor.redact(text));
      const together = await attempt(safe);
      if (together) return together;
      const vectors = [];
      for (const text of safe) vectors.push(await alone(text));
      return vectors;
    },
    close: () => api.close(),
  };
}

class EmbeddingsApi {
  readonly #url: URL;
  readonly #connections: Dispatcher;

  constructor(
    readonly choice: EmbedderChoice,
    readonly settings: LiveSettings,
    readonly signal: AbortSignal,
  ) {
    this.#url = webAddress(choice.provider, "The embedder's address");
    const root = this.#url.pathname.replace(/(\/embeddings)?\/*$/, "");
    this.#url.pathname = `${root || "/v1"}/embeddings`;
    this.#connections = connectionsTo(this.#url, settings.lastGood.variables);
  }

  async ask(texts: readonly string[]): Promise<{ model?: string; vectors: Float32Array[] }> {
    const { status, body } = await this.#post(texts);
    // An error may quote its input, and what the user said must not reach a log.
    if (status !== 200) throw this.#refusal(status, texts[0] === PROBE && texts.length === 1 ? body : "");
    const answer = answerSchema.safeParse(parseOrUndefined(body)).data;
    if (answer?.data.length !== texts.length) {
      const hint = "Check that it is the root of an OpenAI-compatible API, with /v1.";
      throw this.failure("did not answer with a vector for each text", "embedder_refused", hint);
    }
    const vectors = answer.data
      .sort((one, other) => (one.index ?? 0) - (other.index ?? 0))
      .map(({ embedding }) => Float32Array.from(embedding));
    const { dimensions } = this.choice;
    if (dimensions && vectors[0]?.length !== dimensions) {
      const problem = `gives ${vectors[0]?.length} dimensions, not the ${dimensions} asked for`;
      throw this.failure(problem, "bad_setting", "Correct or remove the embedder's `dimensions` setting.");
    }
    return { ...(answer.model && { model: answer.model }), vectors };
  }

  close(): Promise<void> {
    return this.#connections.destroy();
  }

  failure(problem: string, code: string, hint: string): MnemoError {
    const message = `The embedder at ${this.#url.origin}${this.#url.pathname} ${problem}.`;
    return new MnemoError(this.settings.redactor.redact(message), { code, hint });
  }

  async #post(texts: readonly string[]): Promise<{ status: number; body: string }> {
    const { model = DEFAULT_MODEL, dimensions, keyVariable } = this.choice;
    const key = this.settings.lastGood.variables[keyVariable];
    const input = texts.map((text) => startOf(text, LONGEST_TEXT));
    const timeoutMs = ANSWER_MS + MS_A_CHARACTER * input.join("").length;
    // One deadline covers the whole answer, so a server cannot extend it by sending slowly.
    const deadline = deadlineIn(timeoutMs);
    try {
      const { statusCode, body } = await this.#connections.request({
        origin: this.#url.origin,
        path: this.#url.pathname + this.#url.search,
        method: "POST",
        headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
        body: JSON.stringify({ model, input, dimensions }),
        signal: AbortSignal.any([this.signal, deadline]),
      });
      return { status: statusCode, body: await body.text() };
    } catch (cause) {
      if (deadline.aborted) throw embedderTimeout(timeoutMs, `The embedder at ${this.#url.origin}`);
      const hint = "Check that it runs, and the address in the embedder's settings.";
      throw this.failure(`cannot be reached: ${reasonOf(cause)}`, "embedder_unreachable", hint);
    }
  }

  #refusal(status: number, body: string): MnemoError {
    const said = z.object({ error: z.union([z.string(), z.object({ message: z.string() })]) });
    const error = said.safeParse(parseOrUndefined(body)).data?.error ?? "";
    const words = this.settings.redactor.redact(typeof error === "string" ? error : error.message);
    const detail = words
      .replace(/[\p{Cc}\s]+/gu, " ")
      .slice(0, 300)
      .replace(/[. ]+$/, "");
    const problem = `answered HTTP ${status}${detail && `: ${detail}`}`;
    if (status === 401 || status === 403) {
      return this.failure(
        problem,
        "embedder_key",
        `Put its key in secrets.env, as ${this.choice.keyVariable}.`,
      );
    }
    // 501 is permanent: it is how llama.cpp says that it was not started to embed.
    const hint =
      status === 429 || status > 501
        ? "Give it a moment, or look at its log."
        : `Check the address, and that it serves the model ${this.choice.model ?? `${DEFAULT_MODEL}. MNEMO_EMBEDDER_MODEL names another`}.`;
    return this.failure(problem, REFUSALS.includes(status) ? "embedder_refused" : "embedder_failed", hint);
  }
}
