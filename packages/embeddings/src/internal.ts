// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { embedderTimeout, type MeaningProgress } from "./embedders/embedder.js";
export * from "./index.js";
export { probeEmbedder, probeQdrant } from "./probes.js";
export { IN_MEMORY, isBusy, isDamage, SqliteFile } from "./sqlite-file.js";
export { type Collection, type EmbeddingModel, foldName } from "./stores/contract.js";
export { mayHaveVectors } from "./stores/files.js";
export { existingVectorStores } from "./stores/open.js";
