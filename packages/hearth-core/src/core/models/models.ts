import {
  type Agent,
  type AgentEvent,
  configuredProvider,
  createAgent,
  type ModelTarget,
  providerNames,
  type ReplyRequest,
  resolveFallback,
  resolveModel,
} from "@mnemo/agent/internal";
import { deadlineIn, type LiveSettings, MnemoError, type Settings } from "@mnemo/home/internal";
import type { CommandResults, ModelInfo } from "@mnemo/ipc-protocol";
import type { ContextState } from "../shared/context-state.js";

const LIST_TIMEOUT_MS = 10_000;

/** Why a model is asked. */
export interface Purpose {
  /** Such as `reply` or `summary`. */
  cause: string;
  /** The user's turn that the answer serves. */
  turnId?: string;
}

export interface ModelHooks {
  /** Stands between the hearth and each model that it asks. */
  wrapModel?(ask: Agent["reply"], purpose: Purpose): Agent["reply"];
}

/** Changes whenever the operator configures another model, which then beats an earlier `/model`. */
const configured = (settings: Settings): string => {
  const { provider, model } = settings;
  return JSON.stringify([provider, model, provider === undefined && configuredProvider(settings) === "xai"]);
};

const limitsOf = ({ limits }: Settings) => ({
  toolRounds: limits.tool_rounds,
  stallMs: limits.stall_seconds * 1000,
});

/** Which model answers: the one in the settings, or the one chosen with `/model` since they last changed. */
export class Models {
  readonly #settings: LiveSettings;
  readonly #contextState: ContextState;
  readonly #hooks: readonly ModelHooks[];
  #cached?: { key: string; agent: Agent };
  #announced: ModelInfo;

  constructor(settings: LiveSettings, contextState: ContextState, hooks: readonly ModelHooks[] = []) {
    this.#settings = settings;
    this.#contextState = contextState;
    this.#hooks = hooks;
    this.#announced = this.info();
  }

  /** The one way to ask a model, so that every request passes the features' hooks. */
  ask(agent: Agent, request: ReplyRequest, purpose: Purpose): AsyncIterable<AgentEvent> {
    let ask: Agent["reply"] = (given) => agent.reply(given);
    for (const feature of this.#hooks) ask = feature.wrapModel?.(ask, purpose) ?? ask;
    return ask(request);
  }

  /** `undefined` for provider `none`. Throws if the settings name a model that cannot be used. */
  current(): { target: ModelTarget; agent: Agent } | undefined {
    const settings = this.#settings.current;
    const target = resolveModel(settings, this.#choice(settings));
    if (!target) return undefined;
    const options = limitsOf(settings);
    const key = JSON.stringify([target, options]);
    if (this.#cached?.key !== key)
      this.#cached = {
        key,
        agent: createAgent(target, options, () => resolveFallback(this.#settings.current)),
      };
    return { target, agent: this.#cached.agent };
  }

  /** The model named as for `choose`, or else the current one, for work that cannot do without. */
  require(text?: string): { target: ModelTarget; agent: Agent } {
    const settings = this.#settings.current;
    const target = text === undefined ? undefined : resolveModel(settings, this.#parse(text, settings));
    const model = target ? { target, agent: createAgent(target, limitsOf(settings)) } : this.current();
    if (model) return model;
    throw new MnemoError("No model is connected.", { code: "no_model", hint: "Pick one with /model." });
  }

  info(): ModelInfo {
    const settings = this.#settings.lastGood;
    const choice = this.#choice(settings);
    try {
      const target = resolveModel(settings, choice);
      const stored = settings.store && target?.api === "responses";
      return { provider: target?.provider ?? "none", model: target?.model, stored, chosen: choice && true };
    } catch {
      // The next reply will say what is wrong.
      return {
        provider: choice?.provider ?? settings.provider ?? "none",
        model: settings.model,
        stored: false,
      };
    }
  }

  /** The model in force, if that has changed since the last call, as an edit of the settings can make it. */
  news(): ModelInfo | undefined {
    const info = this.info();
    const changed = JSON.stringify(info) !== JSON.stringify(this.#announced);
    this.#announced = info;
    return changed ? info : undefined;
  }

  /** Takes `MODEL`, `PROVIDER` or `PROVIDER/MODEL`. A model's own name may have slashes and colons in it. */
  choose(text: string): ModelInfo {
    const settings = this.#settings.current;
    const choice = this.#parse(text, settings);
    resolveModel(settings, choice);
    this.#contextState.update({ choice: { ...choice, over: configured(settings) } });
    this.#announced = this.info();
    return this.#announced;
  }

  async list(): Promise<CommandResults["models"]> {
    const models = await this.current()?.agent.listModels(deadlineIn(LIST_TIMEOUT_MS));
    return { providers: providerNames(this.#settings.current), models: models ?? [] };
  }

  #parse(text: string, settings: Settings): { provider: string; model?: string } {
    const [, first = "", rest] = /^([^/:\s]*)(?:[/:\s]+(.+))?/.exec(text.trim()) ?? [];
    const named = providerNames(settings).find((name) => name === first.toLowerCase());
    const { provider } = this.info();
    // With no provider to stay on, a bare name is taken for one, so that the refusal lists those there are.
    return named || provider === "none"
      ? { provider: first.toLowerCase(), model: rest }
      : { provider, model: text.trim() };
  }

  #choice(settings: Settings): { provider: string; model?: string } | undefined {
    const { choice } = this.#contextState.current;
    return choice?.over === configured(settings) ? choice : undefined;
  }
}
