export { chooseEmbedder, type EmbedderChoice } from "./embedders/choice.js";
export { type Embedder, embedderTimeout, type MeaningProgress } from "./embedders/embedder.js";
export { EmbedderPool } from "./embedders/pool.js";
export { probeEmbedder, probeQdrant } from "./probes.js";
export { IN_MEMORY, isBusy, isDamage, SqliteFile } from "./sqlite-file.js";
export {
  type Collection,
  type EmbeddingModel,
  foldName,
  type PointFilter,
  type PointMatch,
  type VectorPoint,
  type VectorStore,
} from "./stores/contract.js";
export { mayHaveVectors } from "./stores/files.js";
export { existingVectorStores, openVectorStore } from "./stores/open.js";
