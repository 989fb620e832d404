import type { Home } from "@mnemo/home";

/** The variables that move a file out of the home, each with that file's full path. */
export const filePaths = (home: Home): Record<string, string> => ({
  MNEMO_CONVERSATION_JSONL: home.conversation,
  MNEMO_CONTINUITY_JSON: home.anchor,
  MNEMO_GATEWAY_JSON: home.gateways,
  MNEMO_TOOL_TURNS_JSONL: home.toolTurns,
});
