import { MnemoError, openHome, readPairing } from "@mnemo/home";
import { renderUnicodeCompact } from "uqr";
import type { PhoneFlags } from "../commands/talk/web.js";
import { askDevices } from "../devices/manage.js";
import { print, printJson, tell } from "../terminal/output.js";
import { localTime } from "../terminal/words.js";
import { type Addresses, browsersOf, runningWeb } from "./running.js";

/** The origin among `origins` that the user means by a host, a host and port, or a whole address. */
function choose(origins: string[], address: string): string {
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

function secureOrigins({ outward }: Addresses): [string, ...string[]] {
  const [first, ...others] = outward.filter((origin) => origin.startsWith("https:"));
  if (first) return [first, ...others];
  throw new MnemoError("The page is served to this machine only.", {
    code: "web_loopback",
    hint: "Start it again as `mnemo web --host ADDRESS` or, behind `tailscale serve`, as `mnemo web --url ADDRESS`.",
  });
}

export function printLink({ address }: { address?: string }): void {
  const home = openHome();
  const { origin, outward } = runningWeb(home);
  print(browsersOf(home).invite({ origin: address ? choose([origin, ...outward], address) : origin }));
}

export function pairPhone({ address, ...device }: PhoneFlags): void {
  const home = openHome();
  if (readPairing(home))
    throw new MnemoError("This machine is itself a paired device, and may not pair another.", {
      code: "host_only",
      hint: "Run `mnemo web` on the hearth's own machine, and pair the phone there.",
    });
  const web = runningWeb(home);
  const origins = secureOrigins(web);
  const origin = address ? choose(origins, address) : origins[0];
  const link = browsersOf(home).invite({ origin, device });
  // White on black whatever the terminal's colours, as some cameras cannot read a negative.
  const paint = (line: string): string => (process.stderr.isTTY ? `\x1b[97;40m${line}\x1b[0m` : line);
  process.stderr.write(`${renderUnicodeCompact(link, { border: 2 }).split("\n").map(paint).join("\n")}\n`);
  tell("Scan this with the phone's camera. It works once, for ten minutes.");
  if (!address && origins.length > 1)
    tell(`If the phone cannot reach ${origin}, give --address one of ${origins.slice(1).join(", ")}.`);
  if (web.fingerprint) {
    const shown = web.fingerprint.toUpperCase().replace(/..(?!$)/g, "$& ");
    tell(`If the browser warns of the certificate, go on only if its SHA-256 is\n${shown}`);
  }
  print(link);
}

export function listBrowsers({ json }: { json?: boolean }): void {
  const browsers = browsersOf(openHome()).list();
  if (json) printJson(browsers);
  else if (browsers.length === 0) tell("No browser is signed in. `mnemo web` signs one in.");
  else
    for (const { id, label, device, seen } of browsers)
      print(`${id}  ${label}${device ? ` (device ${device})` : ""}, last seen ${localTime(seen)}`);
}

export async function revokeBrowsers(id: string | undefined): Promise<void> {
  const revoked = browsersOf(openHome()).revoke(id);
  if (id !== undefined && revoked.length === 0)
    throw new MnemoError(`No browser has the id ${id}.`, {
      code: "no_such_browser",
      hint: "`mnemo web list` lists them.",
    });
  if (revoked.length === 0) tell("No browser was signed in.");
  for (const { label, device } of revoked) {
    tell(`Signed out ${label}.`);
    // No cookie yields its token any longer, so this only tidies the hearth's list.
    if (device !== undefined) await askDevices(device).catch(() => {});
  }
}
