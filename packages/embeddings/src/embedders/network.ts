import { type Environment, errorCode, MnemoError } from "@mnemo/home";
import { createDispatcher } from "@mnemo/home/internal/network";
import { type Dispatcher, interceptors } from "undici";

/** Connections to `url` that follow redirects. The caller destroys them. */
export const connectionsTo = (url: URL, variables: Environment): Dispatcher =>
  createDispatcher(url, { connectTimeout: 5000 }, variables).compose(
    interceptors.redirect({ maxRedirections: 5 }),
  );

/** Reads an address that the user gave. The error leaves it out, as it may hold a password. */
export function webAddress(text: string, what: string): URL {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new MnemoError(`${what} is not an http or https URL.`, { code: "bad_setting", hint: "Correct it." });
}

export const reasonOf = (error: unknown): string =>
  (error instanceof Error && error.message.replace(/\.$/, "")) || errorCode(error) || "no reason was given";
