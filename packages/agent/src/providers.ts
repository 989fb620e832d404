import { type Environment, MnemoError, type Settings } from "@mnemo/home";
import { APIS, PRESETS } from "./presets.js";
import type { ModelTarget, OAuthClient } from "./types.js";

export function providerNames(settings: Settings): string[] {
  return [...new Set([...PRESETS.keys(), ...Object.keys(settings.providers), "none"])];
}

/** Decides which model to talk to, from settings alone. Gives `undefined` for provider `none`. */
export function resolveModel(
  settings: Settings,
  choice: { provider?: string; model?: string } = {},
): ModelTarget | undefined {
  const configured = configuredProvider(settings);
  const provider = choice.provider?.trim().toLowerCase() || configured;
  if (provider === "none") return undefined;
  const endpoint = findEndpoint(settings, provider);
  const { baseUrl, keyVariable } = endpoint;
  const preset = PRESETS.get(provider);
  const section = settings.providers[provider];
  const { file, list, problem } = settings.accounts;
  const stored = list.some((account) => account.provider === provider);
  const needsKey =
    (section?.api_key_env ?? section?.oauth) !== undefined ||
    preset?.needsKey === "always" ||
    (preset?.needsKey === "at-default-url" && baseUrl === preset.baseUrl);
  const apiKey = keyVariable && findKey(provider, keyVariable, settings.variables);
  if (needsKey && !apiKey && !stored) throw problem ?? missingKey(provider, keyVariable);

  // The top-level `model` and `reasoning_effort` would mean nothing to another provider.
  const own = provider === configured ? settings : undefined;
  const model = choice.model?.trim() || (own?.model ?? section?.model ?? preset?.model);
  if (!model) {
    throw new MnemoError(`No model is chosen for ${provider}.`, {
      code: "missing_model",
      hint: `Name one in MNEMO_MODEL, or as model = "NAME" under [providers.${provider}] in config.toml.`,
    });
  }
  const accounts = stored ? { file, oauth: oauthClientOf(settings, provider) } : undefined;
  return { ...endpoint, model, apiKey, accounts, reasoningEffort: own?.reasoning_effort };
}

/** The model that takes over when the first is down, from the setting's `PROVIDER` or `PROVIDER/MODEL`. */
export function resolveFallback(settings: Settings): ModelTarget | undefined {
  const [, provider, model] = /^([^/]+)(?:\/(.*))?$/.exec(settings.fallback ?? "") ?? [];
  return provider ? resolveModel(settings, { provider, model }) : undefined;
}

/** Where a provider is, whether or not it has a key and a model. */
export function findEndpoint(
  settings: Settings,
  name: string,
): Pick<ModelTarget, "provider" | "api" | "baseUrl" | "keyVariable"> {
  const provider = name.trim().toLowerCase();
  const names = providerNames(settings);
  if (!names.includes(provider)) {
    throw new MnemoError(`There is no provider named "${provider}".`, {
      code: "unknown_provider",
      hint: `Choose one of ${names.join(", ")}, or add a [providers.NAME] section with a base_url to config.toml.`,
    });
  }

  const section = settings.providers[provider];
  if (section?.api && !Object.hasOwn(APIS, section.api)) {
    throw new MnemoError(`There is no API named "${section.api}".`, {
      code: "bad_setting",
      hint: `Set api under [providers.${provider}] in config.toml to one of: ${Object.keys(APIS).join(", ")}.`,
    });
  }
  return {
    provider,
    api: section?.api ?? PRESETS.get(provider)?.api ?? "chat",
    baseUrl: findBaseUrl(provider, section?.base_url, settings.variables),
    keyVariable: keyVariableOf(settings, provider),
  };
}

export const keyVariableOf = ({ providers }: Settings, provider: string): string | undefined =>
  providers[provider]?.api_key_env ?? PRESETS.get(provider)?.keyVariable;

export function oauthClientOf({ providers, variables }: Settings, provider: string): OAuthClient | undefined {
  const oauth = providers[provider]?.oauth;
  return oauth && { ...oauth, secret: variables[oauth.client_secret_env ?? ""] };
}

/** The provider that the settings name, or else xAI where it has a credential. */
export function configuredProvider(settings: Settings): string {
  const { list, problem } = settings.accounts;
  // A damaged file may hold one, and must not pass for having none.
  const stored = problem ?? list.some(({ provider }) => provider === "xai");
  return (
    settings.provider ?? (stored || settings.variables[keyVariableOf(settings, "xai") ?? ""] ? "xai" : "none")
  );
}

function findBaseUrl(provider: string, written: string | undefined, variables: Environment): string {
  const preset = PRESETS.get(provider);
  const variable = preset?.urlVariable && variables[preset.urlVariable];
  const text = variable ? (preset?.expand?.(variable) ?? variable) : (written ?? preset?.baseUrl ?? "");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search)) {
    return url.origin + url.pathname.replace(/\/+$/, "");
  }
  const source = variable ? preset?.urlVariable : `base_url under [providers.${provider}] in config.toml`;
  throw new MnemoError(`Provider ${provider} has no usable address.`, {
    code: "bad_setting",
    hint: `Set ${source} to an API root such as http://127.0.0.1:8080/v1, with no password or query in it.`,
  });
}

function findKey(provider: string, variable: string, variables: Environment): string | undefined {
  const key = variables[variable];
  if (!key || /^[!-~]+$/.test(key)) return key;
  const name = safeName(variable);
  throw new MnemoError(`Provider ${provider} needs a key, and ${name} has a character that no key has.`, {
    code: "bad_key",
    hint: `Put the key alone in ${name}, in secrets.env or the environment.`,
  });
}

function missingKey(provider: string, variable: string | undefined): MnemoError {
  const name = variable && safeName(variable);
  return new MnemoError(
    `Provider ${provider} needs ${name ? `a key, and ${name} is not set` : "a sign-in"}.`,
    {
      code: "missing_key",
      hint: `Run mnemo login ${provider}${name ? `, or put the key alone in ${name}, in secrets.env or the environment` : ""}.`,
    },
  );
}

/** People paste the key itself into `api_key_env`, and then it must not be repeated. */
const safeName = (variable: string): string =>
  /^[A-Z_][A-Z\d_]*$/.test(variable) ? variable : "the variable that api_key_env names";
