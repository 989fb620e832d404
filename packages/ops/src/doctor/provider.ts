import {
  checkProvider as askProvider,
  type CredentialSource,
  configuredProvider,
  describeProviders,
} from "@mnemo/agent/internal";
import { modelInUse } from "@mnemo/hearth-core/internal";
import {
  deadlineIn,
  type Home,
  type LiveSettings,
  type MnemoError,
  type Settings,
} from "@mnemo/home/internal";
import { edit, type Finding, ok, shellPath, warn } from "@mnemo/home/internal/checks";
import { runCheck } from "./run-check.js";

const TIMEOUT_MS = 20_000;
const NEEDS_LOGIN = /key|auth|credential|sign/;

/** Checks the provider that answers, which `/model` may have chosen, and any fallback. `running` is the hearth's. */
export async function checkProviders(home: Home, live: LiveSettings, running?: string): Promise<Finding[]> {
  const settings = live.current;
  const { provider, model, chosen } = modelInUse(home, live);
  const inUse = provider === "none" && !chosen ? settings : { ...settings, provider, model };
  const [, spare, spareModel] = /^([^/]+)(?:\/(.*))?$/.exec(settings.fallback ?? "") ?? [];
  const differs = `The running hearth uses ${running}, and one started from this shell would use ${provider}.`;
  const findings = await Promise.all([
    running === undefined || running === provider
      ? checkProvider("provider", home, inUse)
      : { check: "provider", ...warn(differs, "mnemo hearth stop && mnemo") },
    spare
      ? checkProvider("fallback", home, {
          ...settings,
          provider: spare.trim().toLowerCase(),
          model: spareModel,
        })
      : [],
  ]);
  return findings.flat();
}

/** Asks whether the provider takes its credential, which costs nothing. An account's label may be a name, and stays out. */
async function checkProvider(check: string, home: Home, settings: Settings): Promise<Finding[]> {
  const credentials =
    describeProviders(home, settings).find(({ configured }) => configured)?.credentials ?? [];
  const [first] = credentials;
  const stored = first?.source === "key" || first?.source === "oauth";
  const name = configuredProvider(settings);
  const fix = (_: Home, { code }: MnemoError): string => {
    if (NEEDS_LOGIN.test(code)) return replaceCredential(home, name, credentials);
    if (code === "no_credits") return `mnemo login ${name}  # with another account, or add credits`;
    return code === "unreachable" && name === "ollama" ? "ollama serve" : edit(home, home.config);
  };
  const run = async () => {
    const provider = await askProvider(settings, deadlineIn(TIMEOUT_MS));
    if (!provider) return warn("There is no model. What you say is kept, and quoted back.", "mnemo login");
    if (!first) return ok(`${provider} answers.`);
    return ok(`${provider} takes ${stored ? "the stored account" : `${first.name}, from ${first.source}`}.`);
  };
  const unlabelled = (text: string, before: string): string =>
    text.replaceAll(before + first?.name, `${before}LABEL`);
  return (await runCheck({ name: check, fix, run }, home)).map((finding) =>
    stored && finding.status === "fail"
      ? { ...finding, detail: [" of ", "account ", "--label "].reduce(unlabelled, finding.detail) }
      : finding,
  );
}

/** A login alone would add an account behind the refused credential. */
function replaceCredential(home: Home, provider: string, [first, ...others]: CredentialSource[]): string {
  const login = `mnemo login ${provider}`;
  if (!first) return login;
  if (first.source === "environment") return `unset ${first.name} && ${login}`;
  if (first.source === "secrets.env") {
    const drop = `perl -ni -e 'print unless /^\\s*(export\\s+)?${first.name}\\s*=/'`;
    return `${drop} ${shellPath(home, home.secrets)} && ${login}`;
  }
  if (/^account-\d+$/.test(first.name)) return `${login} --label ${first.name}`;
  return others.length === 0
    ? `mnemo logout ${provider} && ${login}`
    : `${login} --label LABEL  # the first that mnemo whoami lists`;
}
