import type { Socket } from "node:net";
import { type Home, readCertificate } from "@mnemo/home/internal";

/** The first byte of every TLS connection, and of no line of JSON. */
const HANDSHAKE = 0x16;

/** Waits for the first byte, and leaves it to be read. */
export async function speaksTls(socket: Socket): Promise<boolean> {
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      socket.off("readable", wake).off("close", wake);
      resolve();
    };
    socket.on("readable", wake).on("close", wake);
  });
  const first: Buffer | null = socket.destroyed ? null : socket.read();
  if (first) socket.unshift(first);
  return first?.[0] === HANDSHAKE;
}

/** Answers the handshake. A home that has never made a pairing code has no certificate to answer with. */
export async function acceptTls(home: Home, socket: Socket): Promise<Socket | undefined> {
  const certificate = readCertificate(home);
  if (!certificate) return undefined;
  const { createSecureContext, TLSSocket } = await import("node:tls");
  if (socket.destroyed) return undefined;
  const secureContext = createSecureContext({ ...certificate, minVersion: "TLSv1.3" });
  const secure = new TLSSocket(socket, { isServer: true, secureContext });
  return secure.on("error", () => secure.destroy());
}
