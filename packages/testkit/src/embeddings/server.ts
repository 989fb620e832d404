import { createServer, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import * as z from "zod";
import { listen, send } from "../http.js";
import { vectorOf } from "./vectors.js";

export interface EmbeddingsOptions {
  /** The size of each model's vectors. Any other model is unknown. */
  models?: Record<string, number>;
  /** Groups of lower-case words that mean the same, such as `[["dog", "puppy"]]`. */
  synonyms?: string[][];
  /** Without one, no key is asked for. */
  apiKey?: string;
}

export interface EmbeddingsDouble {
  /** With `/v1`. */
  baseUrl: string;
  /** The variables that make mnemo use this double. */
  env: Record<string, string>;
  /** Every valid request. */
  requests: { model: string; input: string[] }[];
  /** Runs before each answer. It may wait, and may return an HTTP status to fail with. */
  intercept: ((input: string[]) => number | undefined | Promise<number | undefined>) | undefined;
  close(): Promise<void>;
}

const text = z.string().regex(/^\P{Surrogate}+$/u);
const requestSchema = z.strictObject({
  model: z.string(),
  input: z.union([text.transform((one) => [one]), z.array(text).min(1).max(2048)]),
  dimensions: z.int().positive().optional(),
  encoding_format: z.literal("float").optional(),
});

const refusal = (status: number, message: string) => ({ status, body: { error: { message } } });

/** An OpenAI-compatible `/v1/embeddings` on a free loopback port. */
export async function startEmbeddings(options: EmbeddingsOptions = {}): Promise<EmbeddingsDouble> {
  const { models = { "test-embedder": 256 }, synonyms = [], apiKey } = options;

  async function answer(request: IncomingMessage): Promise<{ status: number; body: unknown }> {
    const parsed = requestSchema.safeParse(await json(request).catch(() => undefined));
    if (request.method !== "POST" || request.url !== "/v1/embeddings") return refusal(404, "No such route.");
    const { authorization } = request.headers;
    if (apiKey && authorization !== `Bearer ${apiKey}`) return refusal(401, `Wrong key: ${authorization}.`);
    if (request.headers["content-type"] !== "application/json") return refusal(415, "Send JSON.");
    if (!parsed.success) return refusal(400, z.prettifyError(parsed.error));
    const { model, input } = parsed.data;
    const size = models[model];
    if (!size) return refusal(404, `There is no model ${model}.`);
    const { dimensions = size } = parsed.data;
    if (dimensions > size) return refusal(400, `${model} has only ${size} dimensions.`);
    double.requests.push({ model, input });
    const status = await double.intercept?.(input);
    if (status) return refusal(status, `Cannot embed ${JSON.stringify(input)}.`);
    const data = input.map((one, index) => {
      // An instruction in Qwen3's form steers a model, and is no part of the meaning.
      const embedding = vectorOf(one.replace(/^Instruct: .*\nQuery:/, ""), model, dimensions, synonyms);
      return { object: "embedding", index, embedding };
    });
    // Only `index` is promised to give the order.
    return { status: 200, body: { object: "list", model, data: data.reverse() } };
  }

  const server = createServer(async (request, response) => {
    const { status, body } = await answer(request);
    send(response, status, body);
  });
  const baseUrl = `http://127.0.0.1:${await listen(server)}/v1`;
  const double: EmbeddingsDouble = {
    baseUrl,
    env: {
      MNEMO_EMBEDDER: baseUrl,
      MNEMO_EMBEDDER_MODEL: Object.keys(models)[0] ?? "",
      ...(apiKey && { MNEMO_EMBEDDER_API_KEY: apiKey }),
    },
    requests: [],
    intercept: undefined,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  return double;
}
