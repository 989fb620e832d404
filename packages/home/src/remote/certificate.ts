import { createPrivateKey, X509Certificate } from "node:crypto";
import { MnemoError } from "../error.js";
import { writeAtomic } from "../files/atomic.js";
import { withLock } from "../files/lock.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";

const FILE = "tls.pem";

/** A self-signed certificate and its key, as `node:tls` takes them. */
export interface Certificate {
  key: string;
  cert: string;
  /** Its SHA-256, in lower-case hex. */
  fingerprint: string;
}

/** This home's certificate, if it has made one. */
export function readCertificate(home: Home): Certificate | undefined {
  const pem = readText(home.path(FILE));
  return pem === undefined ? undefined : parse(home, pem);
}

/** This home's certificate, made on first use. It is never renewed, as devices pin it. */
export async function ensureCertificate(home: Home): Promise<Certificate> {
  const make = async (): Promise<Certificate> => {
    const pem = await (await import("./self-sign.js")).selfSign();
    writeAtomic(home.path(FILE), pem);
    return parse(home, pem);
  };
  return readCertificate(home) ?? withLock(home.path(`${FILE}.lock`), () => readCertificate(home) ?? make());
}

function parse(home: Home, pem: string): Certificate {
  try {
    const certificate = new X509Certificate(pem);
    return {
      key: String(createPrivateKey(pem).export({ type: "pkcs8", format: "pem" })),
      cert: certificate.toString(),
      fingerprint: certificate.fingerprint256.replaceAll(":", "").toLowerCase(),
    };
  } catch (cause) {
    throw new MnemoError(`${home.path(FILE)} does not hold a certificate and its key.`, {
      code: "bad_certificate",
      hint: "Restore it from a backup, or remove it and pair each device again.",
      cause,
    });
  }
}
