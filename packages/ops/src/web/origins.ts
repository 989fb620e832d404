import { networkInterfaces } from "node:os";
import { type Home, loadSettings, MnemoError } from "@mnemo/home";

/** A wildcard is spelt out, since each address must be known to check a request's Host. */
export function outwardHosts(host: string | undefined): string[] {
  if (host === undefined || host === "127.0.0.1" || host === "localhost") return [];
  if (host !== "0.0.0.0" && host !== "::") return [host];
  return Object.values(networkInterfaces())
    .flatMap((each) => each ?? [])
    .filter((each) => !each.internal && (each.family === "IPv4" || (host === "::" && !each.scopeid)))
    .map(({ address }) => address);
}

/** The hearth may have other settings than this process, so xAI's own address is always among these. */
export function voiceOrigins(home: Home): string[] {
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

/** The origin among `origins` that the user means by a host, a host and port, or a whole address. */
export function chooseOrigin(origins: string[], address: string): string {
  const meant = address.trim().replace(/\/$/, "").toLowerCase();
  const found = origins.find((origin) => {
    const { host, hostname } = new URL(origin);
    return [origin, host, hostname, hostname.replace(/[[\]]/g, "")].includes(meant);
  });
  if (found) return found;
  throw new MnemoError(`${address} is not an address that can be used here.`, {
    code: "bad_host",
    hint: `Choose from ${origins.join(", ")}.`,
  });
}

export function secureOrigins(outward: string[]): [string, ...string[]] {
  const [first, ...others] = outward.filter((origin) => origin.startsWith("https:"));
  if (first) return [first, ...others];
  throw new MnemoError("The page is served to this machine only.", {
    code: "web_loopback",
    hint: "Start it again as `mnemo web --host ADDRESS` or, behind `tailscale serve`, as `mnemo web --url ADDRESS`.",
  });
}
