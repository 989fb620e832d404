import { type Home, lockHolder, MnemoError, parseJson, readText, tryLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";

const LOCK = "web.lock";
const ADDRESSES = "web.json";

const addressesSchema = z.object({
  /** The process that serves the page. */
  pid: z.number(),
  /** For this machine, and for others. */
  origin: z.string(),
  outward: z.array(z.string()),
  /** The SHA-256 of the certificate that other machines are shown. */
  fingerprint: z.string().optional(),
});

export type Addresses = z.infer<typeof addressesSchema>;

/** One server serves a home, so that a link has one place to lead. */
export const claimWeb = (home: Home): ReturnType<typeof tryLock> => tryLock(home.path(LOCK));

export function announceWeb(home: Home, addresses: Addresses): void {
  writeAtomic(home.path(ADDRESSES), `${JSON.stringify(addresses)}\n`);
}

export function runningWeb(home: Home): Addresses {
  const text = readText(home.path(ADDRESSES));
  const addresses = text ? parseJson(text, addressesSchema, home.path(ADDRESSES)) : undefined;
  if (addresses && addresses.pid === lockHolder(home.path(LOCK))) return addresses;
  throw new MnemoError(`Nothing serves the page for ${home.dir}.`, {
    code: "no_web",
    hint: "Start `mnemo web` first.",
  });
}
