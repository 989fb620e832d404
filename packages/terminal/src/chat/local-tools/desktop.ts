import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

const TIMEOUT_MS = 10_000;

/** `notify-send` reads backslashes as escapes, and the desktop reads markup. GNOME knows no numbered entities. */
const NOTIFY_ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\\": "\\\\" };

type CommandLine = readonly [string, ...string[]];

/** The clipboard and the notifications of this machine's desktop, through whichever program is installed. */
export class Desktop {
  readonly #env: NodeJS.ProcessEnv;

  constructor(env: NodeJS.ProcessEnv) {
    // `pbcopy` and `pbpaste` take their encoding from the locale, which may be unset.
    this.#env = process.platform === "darwin" ? { ...env, LC_ALL: "en_US.UTF-8" } : env;
  }

  /** Resolves to `undefined` if no program can read it. */
  paste(signal: AbortSignal): Promise<string | undefined> {
    const lines = this.#forThisDesktop({
      mac: [["pbpaste"]],
      wayland: [["wl-paste", "--no-newline", "--type", "text"]],
      x11: [
        ["xclip", "-selection", "clipboard", "-out"],
        ["xsel", "--clipboard", "--output"],
      ],
    });
    return this.#runFirst(lines, signal);
  }

  /** Resolves to whether a program took it, as does `notify`. */
  async copy(content: string, signal: AbortSignal): Promise<boolean> {
    const lines = this.#forThisDesktop({
      mac: [["pbcopy"]],
      // Left to guess the type, it offers text that begins like an image as that image alone.
      wayland: [["wl-copy", "--type", "text/plain;charset=utf-8"]],
      x11: [
        ["xclip", "-selection", "clipboard", "-in"],
        ["xsel", "--clipboard", "--input"],
      ],
    });
    return (await this.#runFirst(lines, signal, content)) !== undefined;
  }

  async notify(message: string, signal: AbortSignal): Promise<boolean> {
    const script = "on run argv\ndisplay notification (item 2 of argv) with title (item 1 of argv)\nend run";
    const body = message.replace(/[&<>\\]/g, (sign) => NOTIFY_ESCAPES[sign] ?? sign);
    const linux: CommandLine[] = [["notify-send", "--", "mnemo", body]];
    const lines = this.#forThisDesktop({
      mac: [["osascript", "-e", script, "mnemo", message]],
      wayland: linux,
      x11: linux,
    });
    return (await this.#runFirst(lines, signal, "")) !== undefined;
  }

  #forThisDesktop(lines: Record<"mac" | "wayland" | "x11", CommandLine[]>): CommandLine[] {
    const { SSH_CONNECTION, WAYLAND_DISPLAY, DISPLAY } = this.#env;
    const mac = process.platform === "darwin" && !SSH_CONNECTION;
    return [
      ...(mac ? lines.mac : []),
      ...(WAYLAND_DISPLAY ? lines.wayland : []),
      ...(DISPLAY ? lines.x11 : []),
    ];
  }

  /** Given input, it reads no output: a program that copies leaves a child behind, which would hold the pipe open. */
  async #runFirst(lines: CommandLine[], signal: AbortSignal, input?: string): Promise<string | undefined> {
    for (const [command, ...args] of lines) {
      const child = spawn(command, args, {
        env: this.#env,
        signal,
        timeout: TIMEOUT_MS,
        stdio: input === undefined ? ["ignore", "pipe", "ignore"] : ["pipe", "ignore", "ignore"],
      });
      child.stdin?.on("error", () => {}).end(input);
      try {
        const [output, [status]] = await Promise.all([
          child.stdout ? text(child.stdout) : "",
          once(child, "exit"),
        ]);
        if (status === 0) return output;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
      }
    }
    return undefined;
  }
}
