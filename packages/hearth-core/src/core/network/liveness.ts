import type { Socket } from "node:net";

const SILENT_SPELLS = 3;

/**
 * Drops a frontend that promised to ping and has gone silent. TCP's keep-alive would not do: it rests while there is
 * unacknowledged output, and the system retries that for a quarter of an hour.
 */
export function dropWhenSilent(socket: Socket, quietMs: number): void {
  let read = socket.bytesRead;
  let spells = 0;
  const timer = setInterval(() => {
    spells = socket.bytesRead === read ? spells + 1 : 0;
    read = socket.bytesRead;
    if (spells >= SILENT_SPELLS) socket.destroy();
  }, quietMs).unref();
  socket.once("close", () => clearInterval(timer));
}
