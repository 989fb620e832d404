import type { Home } from "@mnemo/home";

const READ_BY_MEMORY = /^(MNEMO|QDRANT|TOOL_CACHE|PRESENCE)_/;
const SECRET = /_(KEY|TOKEN|SECRET|PASSWORD)$/;

export const READ_BY_HEARTH =
  /^(MNEMO|XAI|OPENAI|OPENROUTER|OLLAMA|QDRANT)_|^(APP_AUTH_TOKEN|HF_ENDPOINT)$|^(PRESENCE|TOOL_CACHE)_EMBED_/;
export const READ_BY_GATEWAY = /^(MCP|TUNNEL|MNEMO_TUNNEL)_/;

/** Whether `mnemo presence` reads this variable, and it is no secret by its name. */
export const isSetting = (name: string): boolean => READ_BY_MEMORY.test(name) && !SECRET.test(name);

/** The variables that move a file out of the home, each with that file's full path. */
export const filePaths = (home: Home): Record<string, string> => ({
  MNEMO_CONVERSATION_JSONL: home.conversation,
  MNEMO_CONTINUITY_JSON: home.anchor,
  MNEMO_GATEWAY_JSON: home.gateways,
  MNEMO_TOOL_TURNS_JSONL: home.toolTurns,
});
