import { existsSync } from "node:fs";
import {
  type Home,
  loadSettings,
  locateHome,
  MnemoError,
  type Pairing,
  readPairing,
  runningHearth,
  type Settings,
} from "@mnemo/home/internal";
import { type ClientOptions, HearthClient } from "../client/client.js";
import { type Address, socketTransport } from "../socket.js";
import { dialable, isListening, isThisMachine } from "./hosts.js";

/**
 * Finds the hearth that a home's frontends talk to, running or not: its own, a paired one, or the one in its settings.
 * By default the home is `MNEMO_HOME`, or else the user's. It starts nothing.
 *
 * @example
 * const client = (await locateHearth()).connect({ channel: "my-frontend" });
 */
export async function locateHearth(home = locateHome()): Promise<HearthLocation> {
  const settings = loadSettings(home);
  const pairing = readPairing(home);
  if (pairing) {
    const hearth = { ...settings.hearth, host: pairing.host, port: pairing.port };
    return new HearthLocation(home, { ...settings, hearth }, false, pairing);
  }
  const configured = new HearthLocation(home, settings, false);
  const local = isThisMachine(settings.hearth.host) && !(await isForwarded(configured));
  return new HearthLocation(home, settings, local);
}

/** Where a hearth is, and the token for it. */
export class HearthLocation {
  constructor(
    readonly home: Home,
    readonly settings: Settings,
    /** Whether it is the home's own. */
    readonly local: boolean,
    /** It overrides the settings' address and token, which could only lead to an unencrypted connection. */
    readonly pairing?: Pairing,
    private readonly onWarning?: (message: string) => void,
  ) {}

  /** A local hearth is found through its home, whatever port it was given. */
  address(): Address {
    const { home, settings, local, pairing } = this;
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

  token(): string {
    // Read afresh, since a hearth that has just started may have written it.
    const token = this.pairing?.token ?? loadSettings(this.home).variables.APP_AUTH_TOKEN;
    if (token !== undefined) return token;
    throw new MnemoError("The hearth asks for a token, and APP_AUTH_TOKEN is not set.", {
      code: "no_token",
      hint: `Put the hearth's APP_AUTH_TOKEN in the environment or in ${this.home.secrets}.`,
    });
  }

  /** With `warnIfPlain`, `onWarning` is told of an unencrypted connection. It is for a caller that shows no notices. */
  connect({
    warnIfPlain,
    ...options
  }: Omit<ClientOptions, "token"> & { warnIfPlain?: boolean } = {}): HearthClient {
    const quietMs = this.settings.hearth.quiet_seconds * 1000;
    const client = new HearthClient(
      socketTransport(() => this.address()),
      { ...options, token: this.token(), quietMs },
    );
    if (warnIfPlain) {
      client.on("message", (message) => {
        if (message.type === "notice" && message.code === "unencrypted") this.onWarning?.(message.message);
      });
    }
    return client;
  }

  /** Does `work` over a connection of its own. Unless it shows `warnings`, the hearth keeps them for another. */
  async withClient<T>(work: (client: HearthClient) => Promise<T>, { warnings = false } = {}): Promise<T> {
    const client = this.connect({ channel: "cli", reconnect: false, warnings, warnIfPlain: true });
    try {
      return await work(client);
    } finally {
      client.close();
    }
  }
}

/**
 * Whether an address of this machine leads to a hearth that the home means to use in place of its own. A port
 * forwarded from another machine or a container looks local. Only a token given by hand is shown to it.
 */
async function isForwarded(location: HearthLocation): Promise<boolean> {
  const { home } = location;
  const { host, port } = location.settings.hearth;
  if (!home.env.APP_AUTH_TOKEN || runningHearth(home)) return false;
  if (!(await isListening(dialable(host), port))) return false;
  const isOnlyClient = home.env.MNEMO_HEARTH_PORT && !existsSync(home.conversation);
  return (isOnlyClient || !(await servesLocalHome(location))) && !runningHearth(home);
}

/** A shell that exports the token gives it to every home, so a home's copy would be let in by the original's hearth. */
async function servesLocalHome(location: HearthLocation): Promise<boolean> {
  try {
    const { home, pid } = await location.withClient((client) => client.command({ name: "status" }));
    return runningHearth(locateHome({ MNEMO_HOME: home }))?.pid === pid;
  } catch {
    // The command that follows meets the same failure, and reports it.
    return false;
  }
}
