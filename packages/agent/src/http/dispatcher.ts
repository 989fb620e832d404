import { isLoopback, MnemoError } from "@mnemo/home";
import { Agent, type Dispatcher, EnvHttpProxyAgent, interceptors } from "undici";

/** A connection outlasts the time that a person takes to type. The stall timer stands in for the time-outs. */
const POOL = { keepAliveTimeout: 120_000, headersTimeout: 0, bodyTimeout: 0 };
const followRedirects = interceptors.redirect({ maxRedirections: 5 });

// Shared by all agents, so that making one for each turn costs no handshake.
let direct: Dispatcher | undefined;
let proxied: Dispatcher | undefined;

export function dispatcherFor(baseUrl: string): Dispatcher {
  if (isLoopback(new URL(baseUrl).hostname)) {
    direct ??= new Agent(POOL).compose(followRedirects);
    return direct;
  }
  try {
    proxied ??= new EnvHttpProxyAgent(POOL).compose(followRedirects);
    return proxied;
  } catch {
    throw new MnemoError("HTTPS_PROXY or HTTP_PROXY is not a usable address.", {
      code: "bad_setting",
      hint: "Write it as http://HOST:PORT, or unset it.",
    });
  }
}
