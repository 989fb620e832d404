import type { Settings } from "@mnemo/home";
import type { Collection } from "../stores/contract.js";

/** An embedder's settings, from wherever they were given. */
export type EmbedderChoice = Settings["embedder"] & { provider: string; keyVariable: string };

/** The embedder of a collection, or `undefined` if it is to have none. */
export function chooseEmbedder(settings: Settings, collection: Collection): EmbedderChoice | undefined {
  const main = section(settings, "embedder");
  const chosen = collection === "tool-cache" ? vary(main, section(settings, "tool_cache_embedder")) : main;
  const { provider = "local", ...rest } = chosen;
  return provider === "none" ? undefined : { ...rest, provider };
}

const NAMES = {
  embedder: { key: "MNEMO_EMBEDDER_API_KEY", original: "PRESENCE_EMBED" },
  tool_cache_embedder: { key: "MNEMO_TOOL_CACHE_EMBEDDER_API_KEY", original: "TOOL_CACHE_EMBED" },
};

type Section = Settings["embedder"] & { keyVariable: string };

function section(settings: Settings, name: keyof typeof NAMES): Section {
  const { key, original } = NAMES[name];
  const given = { ...settings[name], keyVariable: key };
  const url = settings.variables[`${original}_URL`];
  if (given.provider || !url) return given;
  return { model: settings.variables[`${original}_MODEL`], ...given, provider: url };
}

/** A section that names no provider uses the main one, and its key. Another model shares nothing else with it. */
function vary(main: Section, own: Section): Section {
  if (own.provider) return own;
  const { provider, keyVariable } = main;
  return { ...(own.model || own.folder ? {} : main), ...own, provider, keyVariable };
}
