import { EventEmitter, on, once } from "node:events";
import { MnemoError } from "@mnemo/home";
import { ServerFiles, signIn } from "@mnemo/mcp-client";
import type { CommandNamed } from "../../core/shared/wire.js";
import type { McpParts } from "./parts.js";

const WAIT_MINUTES = 10;

interface Attempt {
  /** Emits `shown` with the page, `pasted` with an address, and `refused` with the problem of one. */
  events: EventEmitter;
  cancel(): void;
  /** False if it was cancelled. */
  ended: Promise<boolean>;
}

/** An attempt outlives its frontend: a phone drops the connection while its user is on the other page. */
const attempts = new WeakMap<McpParts["servers"], Map<string, Attempt>>();

/** Resolves with the page where the user signs in. */
export async function beginSignIn({ home, servers }: McpParts, server: string): Promise<string> {
  const config = new ServerFiles(home).find(server);
  if (config.unapproved) {
    throw new MnemoError(`${server} has not been approved.`, {
      code: "mcp_unapproved",
      hint: "Approve it first.",
    });
  }
  const open = attempts.get(servers) ?? new Map<string, Attempt>();
  attempts.set(servers, open);
  const earlier = open.get(server);
  earlier?.cancel();
  // It may hold a fixed port.
  await earlier?.ended.catch(() => {});

  const events = new EventEmitter();
  const cancelling = new AbortController();
  const timer = setTimeout(() => cancelling.abort(timedOut()), WAIT_MINUTES * 60_000).unref();
  const signal = AbortSignal.any([cancelling.signal, servers.closing]);
  const shown = once(events, "shown");
  const ended = signIn(home, config, {
    show: (url) => void events.emit("shown", url),
    pasted: addresses(events),
    onBadPaste: (problem) => events.emit("refused", problem),
    signal,
  })
    .then(() => {
      // A hearth reads its servers only a moment after it starts, or after their file changes.
      servers.refresh();
      servers.reconnect(server);
      return true;
    })
    .catch((error) => (signal.aborted && !(error instanceof MnemoError) ? false : Promise.reject(error)))
    .finally(() => clearTimeout(timer));
  open.set(server, { events, cancel: () => cancelling.abort(), ended });
  const [url] = await Promise.race([shown, ended.then(() => Promise.reject(notUnderWay(server)))]);
  return String(url);
}

/** An address that is of no use is refused, and the attempt goes on. */
export async function endSignIn(
  { servers }: McpParts,
  { server, address, cancel }: CommandNamed<"mcp_sign_in_end">,
): Promise<boolean> {
  const attempt = attempts.get(servers)?.get(server);
  if (!attempt) throw notUnderWay(server);
  if (cancel) attempt.cancel();
  if (cancel || !address?.trim()) return attempt.ended;
  const refused = once(attempt.events, "refused").then(([problem]) => Promise.reject(problem));
  attempt.events.emit("pasted", address);
  return Promise.race([attempt.ended, refused]);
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
