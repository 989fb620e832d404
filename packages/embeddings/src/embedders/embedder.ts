import { MnemoError } from "@mnemo/home";
import type { EmbeddingModel } from "../stores/contract.js";

/** How far a long job has got, in bytes. */
export interface MeaningProgress {
  stage: "download" | "embed";
  done: number;
  total: number;
}

export interface Embedder {
  readonly model: EmbeddingModel;
  query(text: string): Promise<Float32Array>;
  /** A vector for each text, or `undefined` for one that a working embedder refuses. */
  documents(texts: readonly string[]): Promise<(Float32Array | undefined)[]>;
  close(): Promise<void>;
}

export interface EmbedderContext {
  signal: AbortSignal;
  onProgress(progress: MeaningProgress): void;
}

/** Embedded to learn the size of a model's vectors, and that it works. */
export const PROBE = "Hello.";

/** The start of a text, with no half of a character, which a strict server would refuse. */
export const startOf = (text: string, length: number): string =>
  text.slice(0, length).replace(/\p{Surrogate}/gu, "");

/** The error for an embedder that did not answer in time. */
export const embedderTimeout = (waitedMs: number, who = "The embedder"): MnemoError =>
  new MnemoError(`${who} did not answer within ${Math.round(waitedMs / 1000)} s.`, {
    code: "embedder_silent",
    hint: "Look at its log or restart it, then run `mnemo memory reindex`.",
  });
