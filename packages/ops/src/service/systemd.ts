import { spawnSync } from "node:child_process";
import { userInfo } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type Environment, MnemoError } from "@mnemo/home";

const TIMEOUT_MS = 90_000;
/** A bad setting or a port in use ends a service within this time. */
const STARTUP_CHECK_MS = 2000;
const NO_SUCH_UNIT = 5;

/** The user's service manager and login manager, either of which may be absent. */
export class Systemd {
  readonly #env: Environment;

  constructor(env: Environment) {
    this.#env = env;
  }

  /** The installed version, or 0. */
  version(): number {
    return Number(/^systemd (\d+)/.exec(this.#run("systemctl", "--version").output)?.[1] ?? 0);
  }

  reachable(): boolean {
    // In a chroot, systemctl succeeds and does nothing.
    const { status, output } = this.#run("systemctl", "--user", "show", "--property=Version", "--value");
    return status === 0 && output !== "";
  }

  /** `state` is such as `active`, `restarting` or `inactive`. `ranMs` is the time since its last start. */
  inspect(unit: string): { state: string; ranMs: number } {
    const names = "--property=ActiveState,SubState,ExecMainStartTimestampMonotonic";
    const lines = this.#run("systemctl", "--user", "show", names, unit).output.split("\n");
    const shown: Record<string, string | undefined> = Object.fromEntries(
      lines.map((line) => line.split("=")),
    );
    return {
      // systemd calls a service that keeps failing `activating`.
      state: shown.SubState?.startsWith("auto-restart") ? "restarting" : (shown.ActiveState ?? "unknown"),
      ranMs: (Number(process.hrtime.bigint() / 1000n) - Number(shown.ExecMainStartTimestampMonotonic)) / 1000,
    };
  }

  /** Whether a unit is still running shortly after its start. `systemctl restart` succeeds even if it ends at once. */
  async staysUp(unit: string): Promise<boolean> {
    const deadline = performance.now() + STARTUP_CHECK_MS;
    for (; ; await sleep(200)) {
      const { state, ranMs } = this.inspect(unit);
      if (state !== "active") return false;
      if (ranMs >= STARTUP_CHECK_MS || performance.now() >= deadline) return true;
    }
  }

  control(...words: string[]): void {
    const { status, errorText } = this.#run("systemctl", "--user", ...words);
    if (status === 0 || (words[0] === "stop" && status === NO_SUCH_UNIT)) return;
    const unseen = words[0] === "enable" && this.#env.XDG_CONFIG_HOME;
    throw new MnemoError(`\`systemctl --user ${words.join(" ")}\` failed: ${errorText}`, {
      code: "systemctl_failed",
      hint: unseen
        ? "systemd does not see an XDG_CONFIG_HOME that a shell sets. Run this with that unset, and MNEMO_HOME set to your home."
        : "See `journalctl --user -e`, mend the cause, then run this command again.",
    });
  }

  lingers(): boolean {
    return this.#run("loginctl", "show-user", userName(), "--property=Linger", "--value").output === "yes";
  }

  /** Returns false where that takes an administrator. */
  enableLingering(): boolean {
    return this.#run("loginctl", "--no-ask-password", "enable-linger", userName()).status === 0;
  }

  #run(program: string, ...words: string[]): { status: number | null; output: string; errorText: string } {
    const { status, stdout, stderr, error } = spawnSync(program, words, {
      env: this.#env,
      encoding: "utf8",
      timeout: TIMEOUT_MS,
    });
    if (error) return { status: null, output: "", errorText: error.message };
    return { status, output: stdout.trim(), errorText: stderr.trim() };
  }
}

export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A user with no entry in the password file. loginctl takes a number too.
    return String(process.getuid?.());
  }
}
