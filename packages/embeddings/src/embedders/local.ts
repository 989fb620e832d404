import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Tokenizer } from "@huggingface/tokenizers";
import { decodeText, type Environment, expandTilde, type Home, MnemoError } from "@mnemo/home/internal";
import type { EmbedderChoice } from "./choice.js";
import { type DownloadContext, fetchPinned, isCached, type PinnedFile, sha256Of } from "./download.js";
import { type Embedder, PROBE, startOf } from "./embedder.js";
import { loadRuntime, type Runtime } from "./runtime.js";

const repository = "Xenova/all-MiniLM-L6-v2";
const revision = "751bff37182d3f1213fa05d7196b954e230abad9";
const WEIGHTS: PinnedFile = {
  repository,
  revision,
  path: "onnx/model_quantized.onnx",
  bytes: 22_972_370,
  sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
};
const VOCABULARY: PinnedFile = {
  repository,
  revision,
  path: "tokenizer.json",
  bytes: 711_661,
  sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
};
const WEIGHTS_IN_FOLDER = ["model_quantized.onnx", "model.onnx"].flatMap((name) => [name, `onnx/${name}`]);

/** The longest input that the model was trained on. */
const MAX_TOKENS = 256;

interface ModelFiles {
  name: string;
  weights: Buffer;
  vocabulary: Buffer;
}

export const isDownloaded = (variables: Environment): boolean =>
  [VOCABULARY, WEIGHTS].every((file) => isCached(file, variables));

export async function openLocal(
  home: Home,
  choice: EmbedderChoice,
  context: DownloadContext,
): Promise<Embedder> {
  const runtime = loadRuntime();
  const files = choice.folder
    ? readFolder(resolve(home.dir, expandTilde(choice.folder, home.env)))
    : await download(choice, context);
  try {
    return await start(runtime, files, choice.query_prefix ?? "");
  } catch (cause) {
    throw new MnemoError(`Cannot run the model ${files.name}: ${String(cause).split("\n")[0]}`, {
      code: "bad_model",
      hint: "MNEMO_EMBEDDER_FOLDER must hold a sentence-embedding model in ONNX form, or be unset.",
      cause,
    });
  }
}

async function download({ model }: EmbedderChoice, context: DownloadContext): Promise<ModelFiles> {
  if (model && basename(model).toLowerCase() !== basename(repository).toLowerCase()) {
    throw new MnemoError(`The local embedder downloads only ${repository}, not ${model}.`, {
      code: "bad_setting",
      hint: "Set MNEMO_EMBEDDER to the URL of a server that has it, or MNEMO_EMBEDDER_FOLDER to its files.",
    });
  }
  const quietly = { ...context, onProgress: () => {} };
  const vocabulary = await fetchPinned(VOCABULARY, quietly);
  return { name: repository, vocabulary, weights: await fetchPinned(WEIGHTS, context) };
}

function readFolder(folder: string): ModelFiles {
  const find = (names: string[]): Buffer => {
    const path = names.map((name) => join(folder, name)).find(existsSync);
    if (path) return readFileSync(path);
    throw new MnemoError(`The embedder's folder ${folder} has no ${basename(names.at(-1) ?? "")}.`, {
      code: "bad_model",
      hint: "Put model.onnx and tokenizer.json there, or correct MNEMO_EMBEDDER_FOLDER.",
    });
  };
  const weights = find(WEIGHTS_IN_FOLDER);
  const sha256 = sha256Of(weights);
  // Named for its content, so that moving the folder costs nothing and changing the weights is noticed.
  const name = sha256 === WEIGHTS.sha256 ? repository : `onnx-${sha256.slice(0, 12)}`;
  return { name, weights, vocabulary: find([VOCABULARY.path]) };
}

async function start(runtime: Runtime, files: ModelFiles, queryPrefix: string): Promise<Embedder> {
  const tokenizer = new Tokenizer(JSON.parse(decodeText(files.vocabulary, VOCABULARY.path)), {});
  const session = await runtime.InferenceSession.create(files.weights, { intraOpNumThreads: 1 });

  // One text a run: quantised weights are scaled to the whole input, so a batch would change each text's vector.
  async function embed(text: string): Promise<Float32Array> {
    const { ids } = tokenizer.encode(startOf(text, MAX_TOKENS * 8));
    // The last token marks the end, and stays.
    ids.splice(MAX_TOKENS - 1, ids.length - MAX_TOKENS);
    const inputs = session.inputNames.map((name) => {
      const values = name === "input_ids" ? ids : ids.map(() => Number(name === "attention_mask"));
      return [name, new runtime.Tensor("int64", BigInt64Array.from(values, BigInt), [1, ids.length])];
    });
    const outputs = await session.run(Object.fromEntries(inputs));
    const output = outputs.sentence_embedding ?? Object.values(outputs)[0];
    if (!(output?.data instanceof Float32Array)) throw new Error("it puts out no vectors.");
    return pool(output.data, output.dims.at(-1) ?? 0);
  }

  return {
    model: { name: files.name, dimensions: (await embed(PROBE)).length },
    query: (text) => embed(queryPrefix + text),
    async documents(texts) {
      const vectors = [];
      for (const text of texts) vectors.push(await embed(text).catch(() => undefined));
      return vectors;
    },
    close: () => session.release(),
  };
}

/** The mean of the tokens' vectors, at unit length. */
function pool(tokens: Float32Array, dimensions: number): Float32Array {
  const sum = new Float32Array(dimensions);
  for (let index = 0; index < tokens.length; index++) {
    sum[index % dimensions] = (sum[index % dimensions] ?? 0) + (tokens[index] ?? 0);
  }
  const length = Math.hypot(...sum) || 1;
  return sum.map((value) => value / length);
}
