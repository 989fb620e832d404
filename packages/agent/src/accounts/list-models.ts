import { requestText } from "../http/request.js";
import { loadApi } from "../presets.js";
import type { ModelTarget } from "../types.js";
import { withEachAccount } from "./each-account.js";

export const listModels = (target: ModelTarget, signal?: AbortSignal): Promise<string[]> =>
  withEachAccount(target, signal, async (asked, signal) =>
    (await (await loadApi(asked)).listModels(asked, signal)).sort(),
  );

/** Throws unless the provider takes the credential. OpenRouter lists its models to anyone. */
export async function checkCredential(target: ModelTarget, signal?: AbortSignal): Promise<void> {
  if (target.provider !== "openrouter") await listModels(target, signal);
  else
    await withEachAccount(target, signal, (asked, signal) =>
      requestText(asked, { method: "GET", path: "/key", signal }),
    );
}
