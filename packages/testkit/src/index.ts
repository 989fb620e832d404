export { type CloudflaredDouble, startCloudflared } from "./cloudflared/cloudflared.js";
export { type EmbeddingsDouble, startEmbeddings } from "./embeddings/server.js";
export { type QdrantDouble, startQdrant } from "./qdrant/server.js";
export { type ScratchHome, scratchHome } from "./scratch-home.js";
export { tone } from "./xai/realtime/audio.js";
export type { VoiceConnection } from "./xai/realtime/state.js";
export type { ContextEntry, RecordedRequest } from "./xai/recorded.js";
export { gate, type Reply } from "./xai/script.js";
export { startXai, type XaiDouble } from "./xai/server.js";
