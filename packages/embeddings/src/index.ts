export { chooseEmbedder, type EmbedderChoice } from "./embedders/choice.js";
export type { Embedder } from "./embedders/embedder.js";
export { EmbedderPool } from "./embedders/pool.js";
export type { PointFilter, PointMatch, VectorPoint, VectorStore } from "./stores/contract.js";
export { openVectorStore } from "./stores/open.js";
