import type { CommandResults } from "../../commands/all.js";
import type { ModelInfo } from "../../shapes.js";
import type { SlashCommand, SlashContext } from "./command.js";

type Choices = CommandResults["models"];

/** Listing models asks the provider, so completion asks once for each model in use and not on every key. */
const listed = new WeakMap<object, Promise<Choices | undefined>>();

export const model: SlashCommand = {
  name: "model",
  argument: "[NAME]",
  summary: "Switch the model or provider",
  async run(argument, frontend) {
    const choice = argument || (await (frontend.pickModel?.() ?? listModels(frontend)));
    if (!choice) return;
    const chosen = await frontend.session.command({ name: "model", choice });
    frontend.session.show(`Now using ${modelName(chosen)}.`);
  },
  async complete(typed, { session }) {
    const { model, connection } = session.state;
    if (!model || connection !== "connected") return [];
    // Completion has nowhere to report a failure. `/model` alone does.
    if (!listed.has(model))
      listed.set(
        model,
        session.command({ name: "models" }).catch(() => undefined),
      );
    const { providers = [], models = [] } = (await listed.get(model)) ?? {};
    const prefix = `${model.provider}/`;
    const matching = models.flatMap((name) => {
      // OpenRouter's `openai/…`, taken alone, would name another provider.
      if (name.startsWith(typed)) return name.includes("/") ? prefix + name : name;
      return typed.startsWith(prefix) && (prefix + name).startsWith(typed) ? prefix + name : [];
    });
    return [...matching, ...providers.filter((name) => name.startsWith(typed))];
  },
};

async function listModels({ session }: SlashContext): Promise<undefined> {
  const { providers, models } = await session.command({ name: "models" });
  session.show(`Models: ${models.join(", ") || "none"}. Providers: ${providers.join(", ")}.`);
}

/** Such as `xai/grok-4`. It may hold outside text. */
export function modelName({ provider, model }: ModelInfo): string {
  if (provider === "none") return "no model";
  return model ? `${provider}/${model}` : provider;
}
