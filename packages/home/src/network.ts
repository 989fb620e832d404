// An entry point of its own, so that only a process that makes requests loads undici.
import { Agent, type Dispatcher, EnvHttpProxyAgent } from "undici";
import { MnemoError } from "./error.js";
import type { Environment } from "./home.js";
import { isLoopback } from "./remote/loopback.js";

/**
 * Makes a pool of connections for `url`. It goes through the proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`
 * choose, unless `url` is on this machine. The caller destroys it.
 *
 * @example
 * const response = await undici.fetch(url, { dispatcher: createDispatcher(url) });
 */
export function createDispatcher(
  url: URL,
  options: Pick<Agent.Options, "connectTimeout" | "keepAliveTimeout" | "headersTimeout" | "bodyTimeout"> = {},
  variables: Environment = process.env,
): Dispatcher {
  if (isLoopback(url.hostname)) return new Agent(options);
  const read = (name: string): string => variables[name.toLowerCase()] ?? variables[name] ?? "";
  try {
    const proxies = { httpProxy: read("HTTP_PROXY"), httpsProxy: read("HTTPS_PROXY") };
    return new EnvHttpProxyAgent({ ...options, ...proxies, noProxy: read("NO_PROXY") });
  } catch {
    // The cause is left out, as it quotes an address that may hold a password.
    throw new MnemoError("HTTPS_PROXY or HTTP_PROXY is not a usable address.", {
      code: "bad_setting",
      hint: "Write it as http://HOST:PORT, or unset it.",
    });
  }
}
