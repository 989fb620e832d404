import { gatewaySecrets } from "../gateways/secrets.js";
import type { Home } from "../home.js";
import { pairingSecrets } from "../remote/pairing.js";
import { accountsFile } from "../secrets/accounts.js";
import { serverSecrets, skimServers } from "../secrets/servers.js";
import { credentialsIn, signInSecrets } from "../secrets/sign-ins.js";
import { readSecrets } from "../secrets/store.js";
import type { Settings } from "./settings.js";

const SECRET_NAME = /(^|_)(KEY|TOKEN|SECRET|PASSWORD)$/;
const OWN_NAME =
  /^(APP_AUTH|MCP_AUTH|XAI|OPENAI|OPENROUTER|ANTHROPIC|GEMINI|GROQ|DEEPSEEK|QDRANT|TUNNEL|MNEMO)_/;
/** Another program's variable may hold a plain word, such as `postgres`, which must stay readable in what people say. */
const LOOKS_GENERATED = /^(?![/~.])(?=.*\d)(?=.*[a-z])\S{12,}$/i;
/** No plain word is this long, so any provider's key is known, though it has only letters. */
const API_KEY_LENGTH = 20;

const isOwnSecret = (name: string, settings: Settings): boolean =>
  (SECRET_NAME.test(name) && OWN_NAME.test(name)) ||
  Object.values(settings.providers).some(
    ({ api_key_env, oauth }) => api_key_env === name || oauth?.client_secret_env === name,
  );

/** The keys and tokens that mnemo itself uses, as opposed to those that it keeps for other programs. */
export function ownSecrets(settings: Settings): string[] {
  const variables = Object.entries(settings.variables);
  return [
    ...variables.flatMap(([name, value]) => (value && isOwnSecret(name, settings) ? value : [])),
    ...credentialsIn(settings.accounts.file),
  ];
}

/** Every secret that mnemo can know of: keys and tokens in the environment, `secrets.env` and the files of servers. */
export function knownSecrets(home: Home, settings: Settings): string[] {
  const filed = readSecrets(home);
  const variables = [...Object.entries(filed), ...Object.entries(settings.variables)];
  const isSecret = (name: string, value: string): boolean =>
    isOwnSecret(name, settings) ||
    (name.endsWith("_API_KEY") && value.length >= API_KEY_LENGTH) ||
    (SECRET_NAME.test(name) && (name in filed || LOOKS_GENERATED.test(value)));
  return [
    ...variables.flatMap(([name, value]) => (value && isSecret(name, value) ? value : [])),
    ...gatewaySecrets(home),
    ...pairingSecrets(home),
    ...serverSecrets([skimServers(home), settings.mcp_servers], settings.variables),
    ...signInSecrets(home),
    ...credentialsIn(accountsFile(home)),
  ];
}
