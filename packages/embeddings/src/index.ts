export { type Choice, chooseEmbedder } from "./embedders/choice.js";
export { type Embedder, type MeaningProgress, silence } from "./embedders/embedder.js";
export { EmbedderPool } from "./embedders/pool.js";
export { probeEmbedder, probeQdrant } from "./probes.js";
export { IN_MEMORY, isBusy, isDamage, SqliteFile } from "./sqlite-file.js";
export {
  type Collection,
  type Filter,
  foldName,
  type Match,
  type Model,
  type Point,
  type VectorStore,
} from "./stores/contract.js";
export { mayHaveVectors } from "./stores/files.js";
export { existingVectorStores, openVectorStore } from "./stores/open.js";
