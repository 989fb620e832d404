import { once } from "node:events";
import { connect } from "node:net";
import { networkInterfaces } from "node:os";
import { isLoopback } from "@mnemo/home/internal";

const WILDCARDS = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

/** Where to connect to reach something that listens on `host`. */
export const dialable = (host: string): string => WILDCARDS.get(host) ?? host;

/** No name is looked up: any but `localhost` counts as another machine's. */
export function isThisMachine(host: string): boolean {
  if (isLoopback(dialable(host))) return true;
  return Object.values(networkInterfaces()).some((each) => each?.some(({ address }) => address === host));
}

/** Whether anything accepts a TCP connection there. */
export async function isListening(host: string, port: number): Promise<boolean> {
  const socket = connect({ host, port });
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
