import { type Environment, errorCode, isLoopback, MnemoError } from "@mnemo/home";
import { Agent, type Dispatcher, EnvHttpProxyAgent, interceptors } from "undici";

const CONNECTION = { connectTimeout: 5000 };

/** Connections to `url`, through the user's proxy unless it is on this machine. The caller destroys them. */
export function connectionsTo(url: URL, variables: Environment): Dispatcher {
  const read = (name: string): string => variables[name.toLowerCase()] ?? variables[name] ?? "";
  try {
    const agent = isLoopback(url.hostname)
      ? new Agent(CONNECTION)
      : new EnvHttpProxyAgent({
          ...CONNECTION,
          httpProxy: read("HTTP_PROXY"),
          httpsProxy: read("HTTPS_PROXY"),
          noProxy: read("NO_PROXY"),
        });
    return agent.compose(interceptors.redirect({ maxRedirections: 5 }));
  } catch {
    throw new MnemoError("The proxy in HTTPS_PROXY or HTTP_PROXY is not a URL.", {
      code: "bad_setting",
      hint: "Give it the form http://HOST:PORT.",
    });
  }
}

/** Reads an address that the user gave. The error leaves it out, as it may hold a password. */
export function webAddress(text: string, what: string): URL {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new MnemoError(`${what} is not an http or https URL.`, { code: "bad_setting", hint: "Correct it." });
}

export const reasonOf = (error: unknown): string =>
  (error instanceof Error && error.message.replace(/\.$/, "")) || errorCode(error) || "no reason was given";
