import {
  type Home,
  loadSettings,
  MnemoError,
  type Pairing,
  readPairing,
  runningHearth,
  type Settings,
} from "@mnemo/home";
import type { ClientOptions, HearthClient } from "@mnemo/ipc-protocol";
import { type Address, connectHearth } from "@mnemo/ipc-protocol/node";
import { tell } from "../terminal/output.js";
import { dialable, isListening, isThisMachine } from "./hosts.js";

/** The hearth that this command talks to: the one of this home, or one elsewhere. */
export interface Target {
  readonly home: Home;
  readonly settings: Settings;
  readonly local: boolean;
  /** It beats the settings' address and token, which could only lead to a plain connection. */
  readonly pairing?: Pairing;
}

export async function findTarget(home: Home): Promise<Target> {
  const settings = loadSettings(home);
  const pairing = readPairing(home);
  if (pairing) {
    const hearth = { ...settings.hearth, host: pairing.host, port: pairing.port };
    return { home, settings: { ...settings, hearth }, local: false, pairing };
  }
  const { host, port } = settings.hearth;
  // A port forwarded from another machine or a container looks local. Only a token given by hand is shown to it.
  const forwarded = async (): Promise<boolean> =>
    Boolean(home.env.APP_AUTH_TOKEN) &&
    !runningHearth(home) &&
    (await isListening(dialable(host), port)) &&
    !runningHearth(home);
  return { home, settings, local: isThisMachine(host) && !(await forwarded()) };
}

/** A local hearth is found through its home, whatever port it was given. */
export function addressOf({ home, settings, local, pairing }: Target): Address {
  if (!local)
    return { host: settings.hearth.host, port: settings.hearth.port, fingerprint: pairing?.fingerprint };
  const { pid, host, port } = runningHearth(home) ?? {};
  if (host !== undefined && port !== undefined) return { host: dialable(host), port };
  throw pid === undefined
    ? new MnemoError(`No hearth is running for ${home.dir}.`, {
        code: "no_hearth",
        hint: "Start one with `mnemo` or `mnemo hearth`.",
      })
    : new MnemoError(`The hearth (process ${pid}) is not listening yet.`, {
        code: "hearth_starting",
        hint: "Try again in a moment.",
      });
}

export function tokenOf(target: Target): string {
  // Read afresh, since a hearth that has just started may have written it.
  const token =
    !target.local && target.pairing
      ? target.pairing.token
      : loadSettings(target.home).variables.APP_AUTH_TOKEN;
  if (token === undefined) {
    throw new MnemoError("The hearth asks for a token, and APP_AUTH_TOKEN is not set.", {
      code: "no_token",
      hint: `Put the hearth's APP_AUTH_TOKEN in the environment or in ${target.home.secrets}.`,
    });
  }
  return token;
}

export function connect(target: Target, options: Omit<ClientOptions, "token">): HearthClient {
  const token = tokenOf(target);
  const quietMs = target.settings.hearth.quiet_seconds * 1000;
  return connectHearth({ ...options, token, quietMs, address: () => addressOf(target) });
}

/** Does `work` over a connection of its own. Unless it shows `warnings`, the hearth keeps them for another. */
export async function withHearth<T>(
  target: Target,
  work: (client: HearthClient) => Promise<T>,
  { warnings = false } = {},
): Promise<T> {
  const client = connect(target, { channel: "cli", reconnect: false, warnings });
  warnIfPlain(client);
  try {
    return await work(client);
  } finally {
    client.close();
  }
}

/** For a command that shows no other notice. */
export function warnIfPlain(client: HearthClient): void {
  client.on("message", (message) => {
    if (message.type === "notice" && message.code === "unencrypted") tell(message.message);
  });
}
