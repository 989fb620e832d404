import { decodeText, type Home, knownSecrets, loadSettings, REDACTED, Redactor } from "@mnemo/home/internal";
import { withoutLiterals } from "./literals.js";

/** A long run of letters and digits, as in a URL that is its own password. */
const LOOKS_GENERATED = /(?<![a-z\d])(?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{20,}/gi;

/** The file without its secrets, or `undefined` if a fault in it or in the settings makes it impossible to know them. */
export function withoutSecrets(home: Home, name: string, bytes: Buffer): Buffer | undefined {
  try {
    const text = decodeText(bytes, name);
    const known = new Redactor(knownSecrets(home, loadSettings(home))).redact(withoutLiterals(name, text));
    const clean = /mcp_?servers|"servers"/i.test(text) ? known.replace(LOOKS_GENERATED, REDACTED) : known;
    return clean === text ? bytes : Buffer.from(clean);
  } catch {
    return undefined;
  }
}
