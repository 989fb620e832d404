import { networkInterfaces } from "node:os";
import {
  ensureCertificate,
  errorCode,
  type Home,
  loadSettings,
  MnemoError,
  openBrowser,
  openHome,
} from "@mnemo/home";
import { startWeb, type WebOptions, type WebServer } from "@mnemo/web";
import type { WebFlags } from "../commands/talk/web.js";
import { findTarget } from "../hearth/target.js";
import { print, tell } from "../terminal/output.js";
import { version } from "../version.js";
import { announceWeb, browsersOf, claimWeb, runningWeb } from "./running.js";

const DEFAULT_PORT = 7745;

/** Serves the page until a signal comes. Where that is being done already, it only makes another link. */
export async function serveWeb(flags: WebFlags): Promise<void> {
  const home = openHome();
  const target = await findTarget(home);
  await target.prepare({ version, note: tell });
  const claim = claimWeb(home);
  if (!claim) {
    const { pid, origin } = runningWeb(home);
    if (flags.link && !flags.host && !flags.url && flags.port === undefined)
      return offerLink(home, origin, flags);
    throw new MnemoError(`The page is already served at ${origin}, by process ${pid}.`, {
      code: "web_running",
      hint: "Stop that first, or get a link to it with `mnemo web link`.",
    });
  }

  try {
    const hosts = outwardHosts(flags.host);
    const certificate = hosts.length > 0 ? await ensureCertificate(home) : undefined;
    const token = lastGood(() => target.token());
    const web = await listen({
      hearth: () => ({ ...target.address(), token: token() }),
      browsers: browsersOf(home),
      port: flags.port ?? DEFAULT_PORT,
      url: flags.url,
      outward: certificate && { hosts, ...certificate },
      voiceOrigins: () => voiceOrigins(home),
    });
    const signalled = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
    const { origin, outward } = web;
    try {
      announceWeb(home, { pid: process.pid, origin, outward, fingerprint: certificate?.fingerprint });
      tell(`Serving the page at ${[origin, ...outward].join(" and ")}. Ctrl+C stops it.`);
      if (outward.length > 0) tell("To add a phone, run `mnemo web pair`.");
      if (flags.link) await offerLink(home, origin, flags);
      await signalled;
    } finally {
      await web.close();
    }
  } finally {
    claim.release();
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

async function offerLink(home: Home, origin: string, { open }: WebFlags): Promise<void> {
  const link = browsersOf(home).invite({ origin });
  tell("This link signs one browser in, within ten minutes:");
  print(link);
  if (open && process.stdout.isTTY) await openBrowser(link, home.env);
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

/** A wildcard is spelt out, since each address must be known to check a request's Host. */
function outwardHosts(host: string | undefined): string[] {
  if (host === undefined || host === "127.0.0.1" || host === "localhost") return [];
  if (host !== "0.0.0.0" && host !== "::") return [host];
  return Object.values(networkInterfaces())
    .flatMap((each) => each ?? [])
    .filter((each) => !each.internal && (each.family === "IPv4" || (host === "::" && !each.scopeid)))
    .map(({ address }) => address);
}

/** The hearth may have other settings than this process, so xAI's own address is always among these. */
function voiceOrigins(home: Home): string[] {
  const roots = ["https://api.x.ai"];
  try {
    const { variables, providers } = loadSettings(home);
    roots.push(variables.XAI_BASE_URL || providers.xai?.base_url || "");
  } catch {
    // The hearth reports broken settings, in the page among other places.
  }
  const origins = roots.filter((root) => /^https?:/.test(root) && URL.canParse(root));
  return [...new Set(origins.map((root) => new URL(root).origin.replace(/^http/, "ws")))];
}
