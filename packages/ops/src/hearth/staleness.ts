import type { Environment } from "@mnemo/home";
import type { ModelInfo } from "@mnemo/ipc-protocol";

interface Running {
  version: string;
  build?: string;
  model: Pick<ModelInfo, "provider" | "model" | "chosen">;
}

interface Here {
  version: string;
  build?: string;
  /** Only the environment counts: a hearth rereads its files, but keeps the environment that it began with. */
  env: Environment;
  /** The provider that the settings name, if any. */
  provider?: string;
}

/** Why a hearth started from here would be better than the one that runs, if it would. */
export function whyRestart(running: Running, here: Here): string | undefined {
  if (release(running.version).localeCompare(release(here.version), "en", { numeric: true }) < 0) {
    return `The running hearth is version ${running.version}, and this is ${here.version}.`;
  }
  if (running.version === here.version && here.build && running.build !== here.build)
    return "The running hearth is another build of mnemo than this one.";
  const { model, chosen } = running.model;
  const wanted = here.env.MNEMO_MODEL?.trim();
  if (wanted && model && !chosen && wanted !== model)
    return `MNEMO_MODEL is ${wanted} here, but the running hearth uses ${model}.`;
  if (running.model.provider !== "none" || chosen || here.provider === "none") return undefined;
  const variable = ["MNEMO_PROVIDER", "XAI_API_KEY"].find((name) => here.env[name]?.trim());
  return variable && `${variable} is set here, but the running hearth has no model connected.`;
}

const release = (version: string): string => version.replace(/[-+].*/, "");

/** How the running hearth would send a turn further than this environment allows, if it would. */
export function whyRefuse(
  running: { model: ModelInfo },
  here: Here & { store: boolean },
): string | undefined {
  const { provider, stored, chosen } = running.model;
  if (here.env.MNEMO_STORE && !here.store && stored) {
    return `MNEMO_STORE is off here, but the running hearth lets ${provider} store the conversation.`;
  }
  if (here.env.MNEMO_PROVIDER && !chosen && provider !== "none" && provider !== here.provider) {
    return `MNEMO_PROVIDER is ${here.provider} here, but the running hearth talks to ${provider}.`;
  }
  return undefined;
}
