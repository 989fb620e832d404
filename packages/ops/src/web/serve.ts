import { ensureCertificate, errorCode, MnemoError } from "@mnemo/home/internal";
import { type Browsers, startWeb, type WebOptions, type WebServer } from "@mnemo/web";
import type { HearthTarget } from "../hearth/target.js";
import { outwardHosts, voiceOrigins } from "./origins.js";
import { type Addresses, announceWeb, claimWeb, runningWeb } from "./running.js";

const DEFAULT_PORT = 7745;

export interface ServeOptions {
  port?: number;
  /** Another address to serve on, over TLS. `0.0.0.0` and `::` mean all of them. */
  host?: string;
  /** Where a proxy of the user's own serves the page. */
  url?: string;
}

export interface ServedPage extends Addresses {
  close(): Promise<void>;
}

export async function servePage(
  target: HearthTarget,
  browsers: Browsers,
  { port = DEFAULT_PORT, host, url }: ServeOptions,
): Promise<ServedPage> {
  const { home } = target;
  const claim = claimWeb(home);
  if (!claim) {
    const { pid, origin } = runningWeb(home);
    throw new MnemoError(`The page is already served at ${origin}, by process ${pid}.`, {
      code: "web_running",
      hint: "Stop that first, or get a link to it with `mnemo web link`.",
    });
  }

  let web: WebServer | undefined;
  const close = async (): Promise<void> => {
    try {
      await web?.close();
    } finally {
      claim.release();
    }
  };
  try {
    const hosts = outwardHosts(host);
    const certificate = hosts.length > 0 ? await ensureCertificate(home) : undefined;
    const token = lastGood(() => target.token());
    web = await listen({
      hearth: () => ({ ...target.address(), token: token() }),
      browsers,
      port,
      url,
      outward: certificate && { hosts, ...certificate },
      voiceOrigins: () => voiceOrigins(home),
    });
    const addresses = {
      pid: process.pid,
      origin: web.origin,
      outward: web.outward,
      fingerprint: certificate?.fingerprint,
    };
    announceWeb(home, addresses);
    return { ...addresses, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A hearth goes on while its settings are broken, and so must the page. */
function lastGood(read: () => string): () => string {
  let value = read();
  return () => {
    try {
      value = read();
    } catch {}
    return value;
  };
}

async function listen(options: WebOptions): Promise<WebServer> {
  try {
    return await startWeb(options);
  } catch (cause) {
    const code = errorCode(cause);
    if (code === "EADDRINUSE" || code === "EACCES") {
      const why = code === "EACCES" ? "is not open to you" : "is in use";
      throw new MnemoError(`Port ${options.port} ${why}.`, {
        code: "port_in_use",
        hint: "Choose another with --port.",
        cause,
      });
    }
    if (code !== "EADDRNOTAVAIL" && code !== "ENOTFOUND" && code !== "EAI_AGAIN") throw cause;
    throw new MnemoError(`${options.outward?.hosts.join(", ")} is not an address of this machine.`, {
      code: "bad_host",
      hint: "Give --host one that is, or 0.0.0.0 for all of them.",
      cause,
    });
  }
}
