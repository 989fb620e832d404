import type { ProviderApi } from "./request/api.js";
import type { ModelTarget } from "./types.js";

/** The wire formats, by the name that a preset or the setting `api` gives. */
export const APIS: Record<string, () => Promise<{ api: ProviderApi }>> = {
  chat: () => import("./apis/chat/api.js"),
  responses: () => import("./apis/responses/api.js"),
};

export async function loadApi({ api }: ModelTarget): Promise<ProviderApi> {
  const load = APIS[api];
  if (!load) throw new TypeError(`There is no API named ${api}.`);
  return (await load()).api;
}

interface Preset {
  api: ModelTarget["api"];
  baseUrl: string;
  urlVariable?: string;
  /** Turns the variable's value into an API root, where it is not one already. */
  expand?(value: string): string;
  keyVariable: string;
  needsKey: "always" | "at-default-url" | "never";
  model?: string;
}

export const PRESETS = new Map<string, Preset>(
  Object.entries({
    xai: {
      api: "responses",
      baseUrl: "https://api.x.ai/v1",
      urlVariable: "XAI_BASE_URL",
      keyVariable: "XAI_API_KEY",
      needsKey: "always",
      model: "grok-4.7",
    },
    ollama: {
      api: "chat",
      baseUrl: "http://127.0.0.1:11434/v1",
      urlVariable: "OLLAMA_HOST",
      expand: ollamaRoot,
      keyVariable: "OLLAMA_API_KEY",
      needsKey: "never",
    },
    openai: {
      api: "chat",
      baseUrl: "https://api.openai.com/v1",
      urlVariable: "OPENAI_BASE_URL",
      keyVariable: "OPENAI_API_KEY",
      needsKey: "at-default-url",
    },
    openrouter: {
      api: "chat",
      baseUrl: "https://openrouter.ai/api/v1",
      urlVariable: "OPENROUTER_BASE_URL",
      keyVariable: "OPENROUTER_API_KEY",
      needsKey: "always",
    },
    anthropic: {
      api: "chat",
      baseUrl: "https://api.anthropic.com/v1",
      keyVariable: "ANTHROPIC_API_KEY",
      needsKey: "always",
    },
    gemini: {
      api: "chat",
      baseUrl: "https://generativelanguage.googleapis.com/v1beta/openai",
      keyVariable: "GEMINI_API_KEY",
      needsKey: "always",
    },
    groq: {
      api: "chat",
      baseUrl: "https://api.groq.com/openai/v1",
      keyVariable: "GROQ_API_KEY",
      needsKey: "always",
    },
    deepseek: {
      api: "chat",
      baseUrl: "https://api.deepseek.com",
      keyVariable: "DEEPSEEK_API_KEY",
      needsKey: "always",
    },
  } satisfies Record<string, Preset>),
);

/** Reads `OLLAMA_HOST` as Ollama does: scheme, host and port are each optional, and it may be a bind address. */
function ollamaRoot(value: string): string {
  const [, host, port = ":11434", path = ""] = /^([^/]*?)(:\d+)?(\/.*)?$/s.exec(value) ?? [];
  const text = value.includes("://") ? value : `http://${host || "127.0.0.1"}${port}${path}`;
  return text.replace(/\/\/(0\.0\.0\.0|\[::\])/, "//127.0.0.1").replace(/(\/v1)?\/*$/, "/v1");
}
