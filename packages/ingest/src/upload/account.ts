import { MnemoError, type Settings } from "@mnemo/home";

const XAI = "https://api.x.ai/v1";
const XAI_MANAGEMENT = "https://management-api.x.ai/v1";

/** An API root, with the key that opens it and the variable that holds that key. */
export interface ApiEndpoint {
  url: string;
  key: string | undefined;
  keyVariable: string;
}

/** xAI keeps files and collections behind two addresses, each with a key of its own. */
export interface XaiAccount {
  files: ApiEndpoint;
  management: ApiEndpoint;
}

export function accountOf({ variables, providers, management_url, accounts }: Settings): XaiAccount {
  const url = rootOf(variables.XAI_BASE_URL || providers.xai?.base_url || XAI, "XAI_BASE_URL");
  // A user who points the API at another server does not want any of their history sent to xAI.
  const usual = /(^|\.)api\.x\.ai$/.test(new URL(url).hostname) ? XAI_MANAGEMENT : url;
  const service = (url: string, keyVariable: string, stored?: string): ApiEndpoint => ({
    url,
    keyVariable,
    key: variables[keyVariable] ?? stored,
  });
  // Always the first, since a collection belongs to one team.
  const stored = accounts.list.find(({ provider, key }) => provider === "xai" && key);
  return {
    files: service(url, providers.xai?.api_key_env ?? "XAI_API_KEY", stored?.key),
    management: service(rootOf(management_url ?? usual, "management_url"), "XAI_MANAGEMENT_API_KEY"),
  };
}

export function keyOf({ key, keyVariable }: ApiEndpoint): string {
  if (key && /^[!-~]+$/.test(key)) return key;
  // People paste the key itself into `api_key_env`, and then it must not be repeated.
  const name = /^[A-Z_][A-Z\d_]*$/.test(keyVariable) ? keyVariable : "the variable that api_key_env names";
  throw new MnemoError(`xAI's Collections need a key in ${name}.`, {
    code: "missing_key",
    hint: "Put it in secrets.env. The API key and the management key are both made at https://console.x.ai.",
  });
}

function rootOf(text: string, setting: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search)) {
    return url.origin + url.pathname.replace(/\/+$/, "");
  }
  throw new MnemoError(`${setting} is not a usable address.`, {
    code: "bad_setting",
    hint: `Set it to an API root such as ${XAI}, with no password or query in it.`,
  });
}
