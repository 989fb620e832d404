import { rmSync } from "node:fs";
import * as z from "zod";
import { MnemoError } from "../error.js";
import { writeAtomic } from "../files/atomic.js";
import { parseJson } from "../files/json.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";

const FILE = "pairing.json";

const pairingSchema = z.object({
  host: z.string().min(1),
  port: z.int().min(1).max(65535),
  fingerprint: z.string().regex(/^[0-9a-f]{64}$/),
  token: z.string().min(1),
  device: z.string(),
  person: z.string().optional(),
});

/** The hearth elsewhere that this home is a device of. */
export type Pairing = z.infer<typeof pairingSchema>;

/** The hearth that this home is paired with, if any. */
export function readPairing(home: Home): Pairing | undefined {
  const text = readText(home.path(FILE));
  try {
    return text === undefined ? undefined : parseJson(text, pairingSchema, home.path(FILE));
  } catch (cause) {
    const hint = "Correct that line, pair again, or run `mnemo unpair`.";
    throw new MnemoError((cause as Error).message, { code: "bad_pairing", hint, cause });
  }
}

/** Stores a pairing or, given none, removes it. */
export function savePairing(home: Home, pairing: Pairing | undefined): void {
  if (pairing) writeAtomic(home.path(FILE), `${JSON.stringify(pairing, undefined, 2)}\n`);
  else rmSync(home.path(FILE), { force: true });
}

export function pairingSecrets(home: Home): string[] {
  try {
    const pairing = readPairing(home);
    return pairing ? [pairing.token] : [];
  } catch {
    // Whatever needs the pairing reports the fault.
    return [];
  }
}
