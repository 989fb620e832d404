import { isLoopback } from "@mnemo/home/internal";
import { createDispatcher } from "@mnemo/home/internal/network";
import { type Dispatcher, interceptors } from "undici";

/** A connection outlasts the time that a person takes to type. The stall timer stands in for the time-outs. */
const POOL = { keepAliveTimeout: 120_000, headersTimeout: 0, bodyTimeout: 0 };

// Shared by all agents, so that making one for each turn costs no handshake.
const pools: { direct?: Dispatcher; proxied?: Dispatcher } = {};

/** The shared connections for an address. They follow redirects. */
export function dispatcherFor(baseUrl: string): Dispatcher {
  const url = new URL(baseUrl);
  const route = isLoopback(url.hostname) ? "direct" : "proxied";
  pools[route] ??= createDispatcher(url, POOL).compose(interceptors.redirect({ maxRedirections: 5 }));
  return pools[route];
}
