import {
  type Home,
  loadSettings,
  MnemoError,
  type Pairing,
  readPairing,
  runningHearth,
  type Settings,
} from "@mnemo/home";
import type { ClientOptions, Command, CommandResults, HearthClient } from "@mnemo/ipc-protocol";
import { type Address, connectHearth } from "@mnemo/ipc-protocol/node";
import { askStatus, runCommand } from "./commands.js";
import { isForwarded } from "./forwarded.js";
import { dialable, isThisMachine } from "./hosts.js";
import { launchHearth, type Program } from "./launch.js";
import { type PrepareOptions, prepareHearth } from "./prepare.js";
import { UnsentFile } from "./spoken/file.js";
import { Tracker, type UnsentTurns } from "./spoken/unsent.js";

export interface FindOptions {
  /** For a hearth that needs starting. By default, `mnemo` on the `PATH`. */
  program?: Program;
  /** That program's build. A hearth of the same version and another build is offered a restart. */
  build?: string;
  /** Told when a connection is unencrypted, and when a hearth has to start on another port than its own. */
  onWarning?(message: string): void;
}

/** Finds the hearth that a home's frontends talk to, running or not: its own, or one elsewhere. */
export async function findHearth(home: Home, options: FindOptions = {}): Promise<HearthTarget> {
  const settings = loadSettings(home);
  const pairing = readPairing(home);
  if (pairing) {
    const hearth = { ...settings.hearth, host: pairing.host, port: pairing.port };
    return new HearthTarget(home, { ...settings, hearth }, false, pairing, options);
  }
  const elsewhere = new HearthTarget(home, settings, false, undefined, options);
  return isThisMachine(settings.hearth.host) && !(await isForwarded(elsewhere)) ? elsewhere.own() : elsewhere;
}

export class HearthTarget {
  constructor(
    readonly home: Home,
    readonly settings: Settings,
    /** Whether it is the home's own. */
    readonly local: boolean,
    /** It beats the settings' address and token, which could only lead to a plain connection. */
    readonly pairing: Pairing | undefined,
    private readonly options: FindOptions,
  ) {}

  /** The home's own hearth, also where its frontends talk to another. */
  own(): HearthTarget {
    return new HearthTarget(this.home, this.settings, true, undefined, this.options);
  }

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

  /** `warnIfPlain` is for a caller that shows no notices itself. */
  connect({
    warnIfPlain,
    ...options
  }: Omit<ClientOptions, "token"> & { warnIfPlain?: boolean } = {}): HearthClient {
    const quietMs = this.settings.hearth.quiet_seconds * 1000;
    const client = connectHearth({ ...options, token: this.token(), quietMs, address: () => this.address() });
    if (warnIfPlain) {
      client.on("message", (message) => {
        if (message.type === "notice" && message.code === "unencrypted")
          this.options.onWarning?.(message.message);
      });
    }
    return client;
  }

  /**
   * Runs one command on a connection of its own, and starts no hearth. A home's own `notify`, `usage`, `devices`,
   * `forget` and `recipe_news` work without one.
   */
  command<Given extends Command>(command: Given): Promise<CommandResults[Given["name"]]> {
    return runCommand(this, command) as Promise<CommandResults[Given["name"]]>;
  }

  /** `warn` gets the warnings that the hearth has kept for its next frontend. */
  status(warn: (message: string) => void): Promise<CommandResults["status"]> {
    return askStatus(this, warn);
  }

  /**
   * Sees that a local hearth is listening, and will outlive the caller. Returns true if it started one.
   * `warn` hears if that had to take another port than its own.
   */
  async launch(warn = this.options.onWarning): Promise<boolean> {
    const { program = ["mnemo"] } = this.options;
    if (this.local) return launchHearth(this.home, program, this.settings.hearth, warn);
    // A client keeps trying by itself, and its last failure says more than this could.
    if (this.pairing) return false;
    throw new MnemoError(`The hearth is on ${this.settings.hearth.host}, and cannot be started from here.`, {
      code: "hearth_remote",
      hint: "Run `mnemo hearth` on that machine.",
    });
  }

  /** Readies it for the user's next words: launched, up to date, and given any that a call left unsent. */
  prepare(options: PrepareOptions): Promise<void> {
    return prepareHearth(this, { ...options, build: this.options.build });
  }

  /** Keeps what `person` says in calls on `client` from being lost while the hearth is out of reach. */
  trackSpoken(client: HearthClient, person?: string): UnsentTurns {
    return new Tracker(client, new UnsentFile(this, person));
  }
}
