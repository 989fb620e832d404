import { type Home, type Settings, spawnTethered } from "@mnemo/home";

export type Hook = Settings["hooks"][number];

const INHERITED =
  /^(PATH|HOME|USER|LOGNAME|SHELL|LANG|LC_\w+|TZ|TMPDIR|DISPLAY|XDG_\w+|DBUS_SESSION_BUS_ADDRESS)$/;
const REASON_CHARACTERS = 2000;

/** Resolves to the hook's objection, if it has one. A hook that cannot run or does not end objects too. */
export function runHook(
  hook: Hook,
  input: string,
  home: Home,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (signal.aborted) return Promise.resolve("The call was cancelled.");
  const inherited = Object.entries(home.env).filter(([name]) => INHERITED.test(name));
  const env = { ...Object.fromEntries(inherited), MNEMO_HOME: home.dir };
  const { child, stop } = spawnTethered("/bin/sh", ["-c", hook.command], {
    env,
    cwd: home.dir,
    graceMs: 400,
  });
  return new Promise((resolve) => {
    const end = (objection?: string): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
      resolve(objection);
      void stop();
    };
    const cancel = (): void => end("The call was cancelled.");
    const timer = setTimeout(
      end,
      hook.timeout_seconds * 1000,
      `It did not end in ${hook.timeout_seconds} s.`,
    );
    signal.addEventListener("abort", cancel);

    let said = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if (said.length < REASON_CHARACTERS) said += text;
      });
    }
    child.on("error", (error) => end(`It could not be run: ${error.message}`));
    child.on("close", (code, killer) =>
      end(code === 0 ? undefined : said.trim() || `It ended with ${code ?? killer}.`),
    );
    child.stdin.end(`${input}\n`);
  });
}
