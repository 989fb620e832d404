import { addAbortListener } from "node:events";
import type { Home } from "@mnemo/home";
import type { HearthClient } from "@mnemo/ipc-protocol";
import { findHearth } from "../hearth/target.js";

export async function connectAsGateway(
  home: Home,
  options: { reconnect?: boolean; device?: string },
): Promise<HearthClient> {
  const target = await findHearth(home);
  // Throws `no_hearth`, which the client would report as any other failure to connect.
  target.address();
  return target.connect({ channel: "gateway", warnings: false, ...options });
}

/** Each question has its own connection, and closing that withdraws it. */
export async function once<T>(
  home: Home,
  signal: AbortSignal,
  ask: (client: HearthClient) => Promise<T>,
): Promise<T> {
  const client = await connectAsGateway(home, { reconnect: false });
  const listener = addAbortListener(signal, () => client.close());
  try {
    return await ask(client);
  } finally {
    listener[Symbol.dispose]();
    client.close();
  }
}
