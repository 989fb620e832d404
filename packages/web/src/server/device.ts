import { hkdfSync } from "node:crypto";
import { type Address, connectHearth, readPairingCode, redeemInvitation } from "@mnemo/ipc-protocol/node";
import type { BrowserSession, SignInLink } from "./browsers.js";

/** Where the hearth is now, and the token that it takes. */
export type Credential = Address & { token: string };

/** The hearth keeps only a hash of a device's token, so it is stored here, XORed with a key derived from the cookie. */
function xorWithCookie(bytes: Buffer, cookie: string): Buffer {
  const key = Buffer.from(hkdfSync("sha256", cookie, "", "mnemo device token", bytes.length));
  return Buffer.from(bytes.map((byte, index) => byte ^ key.readUInt8(index)));
}

/** Pairs with the hearth on a browser's behalf. */
export async function pairBrowser(
  own: Credential,
  { name, person }: NonNullable<SignInLink["device"]>,
  cookie: string,
): Promise<BrowserSession["device"]> {
  const client = connectHearth({ ...own, channel: "web", reconnect: false, warnings: false });
  try {
    const { code } = await client.command({ name: "pair", device: name, person });
    const invitation = readPairingCode(code);
    if (!invitation) throw new Error("The hearth's pairing code cannot be read.");
    const { device, token, fingerprint } = await redeemInvitation(
      { ...invitation, hosts: [own.host], port: own.port },
      { device: name },
    );
    const sealed = xorWithCookie(Buffer.from(token), cookie).toString("base64");
    return { name: device, fingerprint, sealed, person: person ?? "" };
  } finally {
    client.close();
  }
}

/** Takes a browser's device off the hearth's list, if the hearth can be reached and still knows it. */
export async function unpairBrowser(device: Credential): Promise<void> {
  const client = connectHearth({ ...device, channel: "web", reconnect: false, warnings: false });
  // The command rejects even when it succeeds, with `device_revoked`.
  await client.command({ name: "unpair" }).catch(() => {});
  client.close();
}

/** The credential for a browser's connection to the hearth: a device's token if it has one, and otherwise the server's. */
export function credentialOf(own: Credential, { device }: BrowserSession, cookie: string): Credential {
  if (!device) return own;
  const token = xorWithCookie(Buffer.from(device.sealed, "base64"), cookie).toString();
  return { host: own.host, port: own.port, fingerprint: device.fingerprint, token };
}
