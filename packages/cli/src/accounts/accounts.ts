import {
  type CredentialSource,
  describeProviders,
  type Login,
  logInWithKey,
  logInWithOAuth,
  logOut,
  providerNames,
} from "@mnemo/agent/internal";
import { decodeText, type Home, loadSettings, MnemoError, openHome, readPairing } from "@mnemo/home/internal";
import { ask, print, printJson, tell } from "@mnemo/terminal/output";
import { signInOnTerminal } from "../terminal/sign-in.js";

const MOST_PIPED_BYTES = 16 * 1024;

interface LoginFlags {
  label?: string;
  check: boolean;
  key?: boolean;
  device?: boolean;
  browser: boolean;
}

export async function login(named: string | undefined, flags: LoginFlags): Promise<void> {
  const home = openHome();
  const settings = loadSettings(home);
  const provider =
    named?.toLowerCase() ?? (settings.provider === "none" ? undefined : settings.provider) ?? "xai";
  const names = providerNames(settings).filter((name) => name !== "none");
  if (!names.includes(provider)) {
    // What was typed is not repeated, as it may be the key.
    throw new MnemoError("There is no provider of that name.", {
      code: "unknown_provider",
      hint: `Choose one of ${names.join(", ")}. The key is asked for next, or read from a pipe.`,
    });
  }
  const oauth = flags.device || (settings.providers[provider]?.oauth && !flags.key);
  const { label, warnings } = await (oauth ? signIn : enterKey)(home, provider, flags);
  print(`Logged in to ${provider} as ${label}.`);
  for (const warning of warnings) tell(warning);
  if (readPairing(home))
    tell("This machine is paired with a hearth elsewhere, which uses only its own accounts.");
  const configured = describeProviders(home, loadSettings(home)).find((status) => status.configured);
  if (configured?.provider !== provider) tell(`To talk to it, type /model ${provider}/MODEL in the chat.`);
}

async function enterKey(home: Home, provider: string, { label, check }: LoginFlags): Promise<Login> {
  const key = process.stdin.isTTY
    ? await ask(`Paste the ${provider} API key (hidden): `, { hidden: true })
    : await readPiped();
  return logInWithKey(home, { provider, label, check, key: key ?? "" });
}

/** It stops early at what is too long to be a key, which is then refused. */
async function readPiped(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_PIPED_BYTES) break;
  }
  return decodeText(bytes, "The piped key");
}

const signIn = (home: Home, provider: string, { label, device, browser }: LoginFlags): Promise<Login> =>
  signInOnTerminal(home, provider, browser, (dialog) =>
    logInWithOAuth(home, { provider, label, device, ...dialog }),
  );

export async function logout(named: string | undefined, { label }: { label?: string }): Promise<void> {
  const home = openHome();
  const { list, problem } = loadSettings(home).accounts;
  if (problem) throw problem;
  const stored = [...new Set(list.map(({ provider }) => provider))];
  if (!named && stored.length > 1) {
    throw new MnemoError(`There are accounts for ${stored.join(", ")}.`, {
      code: "which_provider",
      hint: `Name one, as in mnemo logout ${stored[0]}.`,
    });
  }
  const provider = named?.toLowerCase() ?? stored[0];
  const removed = provider ? await logOut(home, { provider, label }) : [];
  if (removed.length > 0) print(`Logged out of ${provider}: ${removed.join(", ")}.`);
  const status = describeProviders(home, loadSettings(home)).find((status) => status.provider === provider);
  if (status?.credentials.length) tell(`It still has ${status.credentials.map(describe).join("; ")}.`);
  if (removed.length > 0) return;
  throw new MnemoError("No such account is stored.", {
    code: "no_account",
    hint: "mnemo whoami lists them.",
  });
}

export async function whoami({ json }: { json?: boolean }): Promise<void> {
  const home = openHome();
  const settings = loadSettings(home);
  const providers = describeProviders(home, settings);
  if (settings.accounts.problem) tell(settings.accounts.problem.message);
  if (json) return printJson(providers);
  const width = Math.max(...providers.map(({ provider }) => provider.length));
  for (const { provider, ready, configured, credentials, problem } of providers) {
    const lines = credentials.map(describe);
    if (problem && (configured || lines.length > 0)) lines.push(problem);
    if (lines.length === 0) lines.push(ready ? "needs no key" : "not logged in");
    print(`${configured ? "*" : " "} ${provider.padEnd(width)}  ${lines.join(`\n${" ".repeat(width + 4)}`)}`);
  }
}

function describe({ source, name, shadowed }: CredentialSource): string {
  const where = {
    environment: " in the environment",
    "secrets.env": " in secrets.env",
    key: ", a stored key",
    oauth: ", an OAuth sign-in",
  }[source];
  return `${name}${where}${shadowed ? " (unused: the variable comes first)" : ""}`;
}
