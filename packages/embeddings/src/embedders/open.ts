import type { Home, LiveSettings } from "@mnemo/home";
import type { Choice } from "./choice.js";
import type { Embedder, MeaningProgress } from "./embedder.js";

export async function openEmbedder(
  home: Home,
  settings: LiveSettings,
  choice: Choice,
  {
    signal = new AbortController().signal,
    onProgress = () => {},
    insist = false,
  }: { signal?: AbortSignal; onProgress?(progress: MeaningProgress): void; insist?: boolean } = {},
): Promise<Embedder> {
  if (choice.provider !== "local") return (await import("./remote.js")).openRemote(choice, settings, signal);
  const { openLocal } = await import("./local.js");
  return openLocal(home, choice, { variables: settings.current.variables, signal, onProgress, insist });
}
