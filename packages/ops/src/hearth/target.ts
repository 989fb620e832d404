import { type Home, MnemoError } from "@mnemo/home";
import type { Command, CommandResults, HearthClient } from "@mnemo/ipc-protocol";
import { HearthLocation, locateHearth } from "@mnemo/ipc-protocol/node";
import { runCommand } from "./commands.js";
import { launchHearth, type Program } from "./launch.js";
import { ensureCurrent, type PrepareOptions } from "./prepare.js";
import { resendSpoken, UnsentTurns } from "./spoken/unsent.js";

export interface FindOptions {
  /** For a hearth that needs starting. By default, `mnemo` on the `PATH`. */
  program?: Program;
  /** That program's build. A hearth of the same version and another build is offered a restart. */
  build?: string;
  /** Told when a connection is unencrypted, and when a hearth has to start on another port than its own. */
  onWarning?(message: string): void;
}

/**
 * Finds the hearth that a home's frontends talk to, as `locateHearth` does, with the means to start it.
 *
 * @example
 * const hearth = await findHearth(openHome());
 * await hearth.launch();
 * const { version } = await hearth.command({ name: "status" });
 */
export async function findHearth(home: Home, options: FindOptions = {}): Promise<HearthTarget> {
  return new HearthTarget(await locateHearth(home), options);
}

/** A hearth that can also be started, and asked some things while it is stopped. */
export class HearthTarget extends HearthLocation {
  constructor(
    { home, settings, local, pairing }: Pick<HearthLocation, "home" | "settings" | "local" | "pairing">,
    private readonly options: FindOptions,
  ) {
    super(home, settings, local, pairing, options.onWarning);
  }

  /** The home's own hearth, also where its frontends talk to another. */
  own(): HearthTarget {
    return new HearthTarget(
      { home: this.home, settings: this.settings, local: true, pairing: undefined },
      this.options,
    );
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
    const ask = (client: HearthClient) => {
      client.on("message", (message) => {
        if (message.type === "notice" && message.code === "warning") warn(message.message);
      });
      return client.command({ name: "status" });
    };
    return this.withClient(ask, { warnings: true });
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

  /** Starts a local hearth, checks that it is up to date, and sends the spoken turns that a call left unsent. */
  async prepare(options: PrepareOptions): Promise<void> {
    if (this.local) await ensureCurrent(this, { ...options, build: this.options.build });
    await resendSpoken(this);
  }

  /** Keeps what `person` says in calls on `client` from being lost while the hearth is out of reach. */
  trackSpoken(client: HearthClient, person?: string): UnsentTurns {
    return new UnsentTurns(client, this, person);
  }
}
