import { type Home, MnemoError, openBrowser, type RedirectOptions } from "@mnemo/home/internal";
import { openLineReader, tell } from "@mnemo/terminal/output";

const WAIT_MINUTES = 10;

interface Dialog extends RedirectOptions {
  show(url: string, code?: string): Promise<void>;
}

/** Runs an OAuth sign-in to `name`: shows where to go, and takes a pasted address. */
export async function signInOnTerminal<T>(
  home: Home,
  name: string,
  browser: boolean,
  signIn: (dialog: Dialog) => Promise<T>,
): Promise<T> {
  // Raw mode, because a terminal that edits lines itself cuts a long address short.
  const reader = openLineReader({
    input: process.stdin,
    output: process.stderr,
    prompt: process.stdin.isTTY ? "> " : "",
  });
  const signal = AbortSignal.timeout(WAIT_MINUTES * 60_000);
  try {
    return await signIn({
      async show(url, code) {
        if (code) return tell(`On any device, open ${url} and enter the code ${code}`);
        const opened = browser && (await openBrowser(url, home.env));
        tell(`Sign in to ${name} ${opened ? "in your browser, or " : ""}at this address:\n\n${url}\n`);
        tell(
          "A browser on another machine ends on a page that does not load. Paste that page's address here.",
        );
        reader.prompt();
      },
      pasted: reader[Symbol.asyncIterator](),
      onBadPaste({ message, hint }) {
        tell(`${message} ${hint}`);
        reader.prompt();
      },
      signal,
    });
  } catch (cause) {
    if (!signal.aborted) throw cause;
    throw new MnemoError(`Nobody signed in within ${WAIT_MINUTES} minutes.`, {
      code: "timed_out",
      hint: "Run the command again for a new link.",
      cause,
    });
  } finally {
    if (reader.terminal) process.stderr.write("\r\x1b[K");
    reader.close();
  }
}
