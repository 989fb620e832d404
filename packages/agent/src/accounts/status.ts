import { type Home, type Settings, toMnemoError } from "@mnemo/home";
import { configuredProvider, keyVariableOf, providerNames, resolveModel } from "../providers.js";

/** Where a credential comes from. It holds no part of the secret. */
export interface CredentialSource {
  source: "environment" | "secrets.env" | "key" | "oauth";
  /** The variable, or the stored account's label. */
  name: string;
  /** It is not used, because a variable has a key for the same provider. */
  shadowed: boolean;
}

/** Whether a provider can be used, as `mnemo whoami` shows it. */
export interface ProviderStatus {
  provider: string;
  /** It has an address, and a credential if it needs one. Nothing was asked of it. */
  ready: boolean;
  /** The settings choose it. */
  configured: boolean;
  credentials: CredentialSource[];
  problem?: string;
}

/** Each known provider, with where its credentials come from. It makes no request. */
export function describeProviders(home: Home, settings: Settings): ProviderStatus[] {
  return providerNames(settings)
    .filter((provider) => provider !== "none")
    .map((provider) => {
      const problem = problemOf(settings, provider);
      const configured = provider === configuredProvider(settings);
      return {
        provider,
        ready: !problem,
        configured,
        credentials: sourcesOf(home, settings, provider),
        problem,
      };
    });
}

export function sourcesOf(home: Home, settings: Settings, provider: string): CredentialSource[] {
  const name = keyVariableOf(settings, provider) ?? "";
  const shadowed = Boolean(settings.variables[name]);
  const stored = settings.accounts.list
    .filter((account) => account.provider === provider)
    .map(({ key, label }): CredentialSource => ({ source: key ? "key" : "oauth", name: label, shadowed }));
  const source = home.env[name]?.trim() ? "environment" : "secrets.env";
  return shadowed ? [{ source, name, shadowed: false }, ...stored] : stored;
}

function problemOf(settings: Settings, provider: string): string | undefined {
  try {
    resolveModel(settings, { provider, model: "any" });
    return undefined;
  } catch (error) {
    return toMnemoError(error).message;
  }
}

/** Asks the provider whether it takes the credential, at no cost. Gives its name, or `undefined` for `none`. */
export async function checkProvider(settings: Settings, signal?: AbortSignal): Promise<string | undefined> {
  const target = resolveModel(settings);
  if (target) await (await import("./list-models.js")).checkCredential(target, signal);
  return target?.provider;
}
