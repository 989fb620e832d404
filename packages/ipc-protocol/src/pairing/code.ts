import { createHash } from "node:crypto";
import { HearthError } from "../client/error.js";

const PREFIX = "mnemo1-";
/** Where each field begins. The hosts, joined by spaces, run to the end. */
const AT = { check: 0, port: 4, secret: 6, fingerprint: 22, hosts: 54 };

/** What a pairing code holds. */
export interface Invitation {
  /** The addresses to try, in order. */
  hosts: string[];
  port: number;
  /** 16 bytes in hex. */
  secret: string;
  /** 32 bytes in hex. */
  fingerprint: string;
}

const checkOf = (body: Buffer): Buffer => createHash("sha256").update(body).digest().subarray(0, AT.port);

/** Writes an invitation as the code that `mnemo pair` takes. */
export function writePairingCode({ hosts, port, secret, fingerprint }: Invitation): string {
  const body = Buffer.concat([
    Buffer.of(port >> 8, port & 0xff),
    Buffer.from(secret + fingerprint, "hex"),
    Buffer.from(hosts.join(" ")),
  ]);
  return PREFIX + Buffer.concat([checkOf(body), body]).toString("base64url");
}

/** Takes a code as it is pasted: wrapped over lines, quoted, or with its command before it. */
export function readPairingCode(text: string): Invitation {
  const [, letters = ""] = new RegExp(`${PREFIX}([\\w-]+)`, "i").exec(text.replace(/\s/g, "")) ?? [];
  const bytes = Buffer.from(letters, "base64url");
  if (
    bytes.length <= AT.hosts ||
    !checkOf(bytes.subarray(AT.port)).equals(bytes.subarray(AT.check, AT.port))
  ) {
    throw new HearthError({
      code: "bad_pairing_code",
      message: "That is not a whole pairing code.",
      hint: `Copy all that \`mnemo pair\` printed on the hearth's host. It begins with ${PREFIX}`,
    });
  }
  return {
    hosts: bytes.toString("utf8", AT.hosts).split(" "),
    port: bytes.readUInt16BE(AT.port),
    secret: bytes.toString("hex", AT.secret, AT.fingerprint),
    fingerprint: bytes.toString("hex", AT.fingerprint, AT.hosts),
  };
}
