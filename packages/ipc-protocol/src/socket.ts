import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { HearthError, toProblem } from "./client/error.js";
import type { OpenTransport } from "./client/transport.js";
import type { Problem } from "./shapes.js";

/** How long a closed connection may take to send its last lines. */
const LINGER_MS = 1000;

export interface Address {
  host: string;
  port: number;
  /** The SHA-256 of the hearth's certificate, in hex. With it the connection is TLS, to that certificate only. */
  fingerprint?: string;
}

const NOT_PAIRED: Problem = {
  code: "connection_refused",
  message: "The hearth does not know this device. It may have been revoked.",
  hint: "Get a new code with `mnemo pair` on the hearth's host, or leave it with `mnemo unpair`.",
};

const UNREACHABLE = {
  code: "hearth_unreachable",
  hint: "Check the address, and start the hearth on its host with `mnemo hearth`.",
};

/** Nothing is written until the hearth has proved that it holds the pinned certificate's key. */
export function socketTransport(locate: () => Address | Promise<Address>): OpenTransport {
  return (events) => {
    const abandoned = new AbortController();
    const early: string[] = [];
    let socket: Socket | undefined;

    const open = async (): Promise<void> => {
      const address = await locate();
      const opened = await dial(address, abandoned.signal);
      socket = opened;
      let problem = address.fingerprint ? NOT_PAIRED : undefined;
      opened.on("data", (chunk: Uint8Array) => {
        problem = undefined;
        events.data(chunk);
      });
      opened.on("close", (broken) => events.closed(broken ? undefined : problem));
      opened.write(early.splice(0).join(""));
    };
    open().catch((error: unknown) => events.closed(toProblem(error, UNREACHABLE)));

    return {
      write: (line) => void (socket ? socket.write(line) : early.push(line)),
      close() {
        if (!socket) return abandoned.abort();
        socket.end().unref();
        setTimeout(() => socket?.destroy(), LINGER_MS).unref();
      },
    };
  };
}

async function dial({ host, port, fingerprint }: Address, signal: AbortSignal): Promise<Socket> {
  const tls = fingerprint === undefined ? undefined : await import("node:tls");
  signal.throwIfAborted();
  // No authority has signed the certificate, and it names no address: the pin is the whole check.
  const secure = tls?.connect({ host, port, rejectUnauthorized: false, minVersion: "TLSv1.3" });
  const socket = (secure ?? connect({ host, port })).setNoDelay().on("error", () => {});
  try {
    await once(socket, secure ? "secureConnect" : "connect", { signal });
  } catch (error) {
    socket.destroy();
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`No hearth can be reached at ${host}:${port} (${code}).`);
  }
  const shown = secure?.getPeerX509Certificate()?.fingerprint256.replaceAll(":", "").toLowerCase();
  if (shown === fingerprint) return socket;
  socket.destroy();
  throw new HearthError({
    code: "certificate_changed",
    message: `What answers at ${host}:${port} does not have the hearth's certificate, so nothing was sent to it.`,
    hint: "Check the address. If the hearth has lost its tls.pem, pair again with a code from `mnemo pair`.",
  });
}
