import { openHome } from "@mnemo/home";
import { WebHost } from "@mnemo/ops/web";
import { localTime, print, printJson, tell } from "@mnemo/terminal/output";
import { renderUnicodeCompact } from "uqr";

export interface PhoneFlags {
  name: string;
  person?: string;
  address?: string;
}

export function printLink({ address }: { address?: string }): void {
  print(new WebHost(openHome()).link(address));
}

export function pairPhone({ address, ...device }: PhoneFlags): void {
  const { link, origin, others, fingerprint } = new WebHost(openHome()).pair(device, address);
  // White on black whatever the terminal's colours, as some cameras cannot read a negative.
  const paint = (line: string): string => (process.stderr.isTTY ? `\x1b[97;40m${line}\x1b[0m` : line);
  process.stderr.write(`${renderUnicodeCompact(link, { border: 2 }).split("\n").map(paint).join("\n")}\n`);
  tell("Scan this with the phone's camera. It works once, for ten minutes.");
  if (!address && others.length > 0)
    tell(`If the phone cannot reach ${origin}, give --address one of ${others.join(", ")}.`);
  if (fingerprint) {
    const shown = fingerprint.toUpperCase().replace(/..(?!$)/g, "$& ");
    tell(`If the browser warns of the certificate, go on only if its SHA-256 is\n${shown}`);
  }
  print(link);
}

export function listBrowsers({ json }: { json?: boolean }): void {
  const browsers = new WebHost(openHome()).browsers();
  if (json) printJson(browsers);
  else if (browsers.length === 0) tell("No browser is signed in. `mnemo web` signs one in.");
  else
    for (const { id, label, device, seen } of browsers)
      print(`${id}  ${label}${device ? ` (device ${device})` : ""}, last seen ${localTime(seen)}`);
}

export async function revokeBrowsers(id: string | undefined): Promise<void> {
  const revoked = await new WebHost(openHome()).signOut(id);
  if (revoked.length === 0) tell("No browser was signed in.");
  for (const { label } of revoked) tell(`Signed out ${label}.`);
}
