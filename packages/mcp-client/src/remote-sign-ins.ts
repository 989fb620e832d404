import { EventEmitter, on, once } from "node:events";
import { type Home, MnemoError } from "@mnemo/home";
import { signIn } from "./oauth/sign-in.js";
import { ServerFiles } from "./server-files.js";

const WAIT_MINUTES = 10;

interface SignInAttempt {
  /** Emits `shown` with the page, `pasted` with an address, and `refused` with the problem of one. */
  events: EventEmitter;
  cancel(): void;
  /** False if it was cancelled. */
  ended: Promise<boolean>;
}

/**
 * Sign-ins whose user is at another program, such as a page. An attempt outlives that program's connection, since a
 * phone drops it while its user is on the other site.
 */
export class RemoteSignIns {
  readonly #attempts = new Map<string, SignInAttempt>();

  constructor(
    private readonly home: Home,
    private readonly onSignedIn: (server: string) => void,
  ) {}

  /** Resolves with the page where the user signs in. */
  async begin(server: string): Promise<string> {
    const { home } = this;
    const config = new ServerFiles(home).find(server);
    if (config.unapproved) {
      throw new MnemoError(`${server} has not been approved.`, {
        code: "mcp_unapproved",
        hint: "Approve it first.",
      });
    }
    const earlier = this.#attempts.get(server);
    earlier?.cancel();
    // It may hold a fixed port.
    await earlier?.ended.catch(() => {});

    const events = new EventEmitter();
    const cancelling = new AbortController();
    const timer = setTimeout(() => cancelling.abort(timedOut()), WAIT_MINUTES * 60_000).unref();
    const { signal } = cancelling;
    const shown = once(events, "shown");
    const ended = signIn(home, config, {
      show: (url) => void events.emit("shown", url),
      pasted: addresses(events),
      onBadPaste: (problem) => events.emit("refused", problem),
      signal,
    })
      .then(() => {
        this.onSignedIn(server);
        return true;
      })
      .catch((error) => (signal.aborted && !(error instanceof MnemoError) ? false : Promise.reject(error)))
      .finally(() => clearTimeout(timer));
    this.#attempts.set(server, { events, cancel: () => cancelling.abort(), ended });
    const [url] = await Promise.race([shown, ended.then(() => Promise.reject(notUnderWay(server)))]);
    return String(url);
  }

  /** An address that is of no use is refused, and the attempt goes on. */
  async end(
    server: string,
    { address, cancel }: { address?: string | null; cancel?: boolean | null },
  ): Promise<boolean> {
    const attempt = this.#attempts.get(server);
    if (!attempt) throw notUnderWay(server);
    if (cancel) attempt.cancel();
    if (cancel || !address?.trim()) return attempt.ended;
    const refused = once(attempt.events, "refused").then(([problem]) => Promise.reject(problem));
    attempt.events.emit("pasted", address);
    return Promise.race([attempt.ended, refused]);
  }

  close(): void {
    for (const attempt of this.#attempts.values()) attempt.cancel();
  }
}

async function* addresses(events: EventEmitter): AsyncGenerator<string> {
  for await (const [address] of on(events, "pasted")) yield String(address);
}

const notUnderWay = (server: string): MnemoError =>
  new MnemoError(`No sign-in to ${server} is under way.`, { code: "no_sign_in", hint: "Begin one again." });

const timedOut = (): MnemoError =>
  new MnemoError(`Nobody signed in within ${WAIT_MINUTES} minutes.`, {
    code: "timed_out",
    hint: "Begin again for a new link.",
  });
