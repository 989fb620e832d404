/** The variables that stand in for keys of `config.toml`. */
export const VARIABLES: Readonly<Record<string, string>> = {
  provider: "MNEMO_PROVIDER",
  model: "MNEMO_MODEL",
  fallback: "MNEMO_FALLBACK",
  store: "MNEMO_STORE",
  recall: "MNEMO_RECALL",
  person: "MNEMO_CLIENT_PERSON",
  collection: "MNEMO_CONTINUITY_COLLECTION",
  management_url: "XAI_MANAGEMENT_BASE_URL",
  history_turns: "MNEMO_HISTORY_TURNS",
  "hearth.host": "MNEMO_HEARTH_HOST",
  "hearth.bind": "MNEMO_HEARTH_BIND",
  "hearth.port": "MNEMO_HEARTH_PORT",
  "embedder.provider": "MNEMO_EMBEDDER",
  "embedder.model": "MNEMO_EMBEDDER_MODEL",
  "embedder.dimensions": "MNEMO_EMBEDDER_DIMENSIONS",
  "embedder.query_prefix": "MNEMO_EMBEDDER_QUERY_PREFIX",
  "embedder.folder": "MNEMO_EMBEDDER_FOLDER",
  "tool_cache.threshold": "TOOL_CACHE_THRESHOLD",
  "tool_cache_embedder.provider": "MNEMO_TOOL_CACHE_EMBEDDER",
  "tool_cache_embedder.model": "MNEMO_TOOL_CACHE_EMBEDDER_MODEL",
  "tool_cache_embedder.dimensions": "MNEMO_TOOL_CACHE_EMBEDDER_DIMENSIONS",
  "qdrant.url": "QDRANT_URL",
  "qdrant.conversation_collection": "MNEMO_CONVERSATION_COLLECTION",
  "qdrant.tool_cache_collection": "TOOL_CACHE_COLLECTION",
  "qdrant.shards": "MNEMO_QDRANT_SHARDS",
  "qdrant.replicas": "MNEMO_QDRANT_REPLICAS",
  "gateway.port": "MCP_LOCAL_PORT",
  "gateway.upstream_port": "MCP_PROXY_PORT",
  "gateway.dns_seconds": "MNEMO_TUNNEL_DNS_SECONDS",
};

/** The original mnemo's names for a variable, tried in order when it is unset. */
export const FORMER_NAMES: Readonly<Record<string, readonly string[]>> = {
  QDRANT_URL: ["PRESENCE_QDRANT_URL", "QDRANT_REMOTE_URL"],
};
