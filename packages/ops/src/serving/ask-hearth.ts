import { addAbortListener } from "node:events";
import type { Home } from "@mnemo/home";
import type { HearthClient } from "@mnemo/ipc-protocol";
import type { HearthJudge } from "@mnemo/tools";
import { findHearth } from "../hearth/target.js";

const VOUCH_MS = 2000;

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
export async function askHearth<T>(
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

/** Has the running hearth judge the calls that reach a gateway or the hub. */
export const hearthJudge = (home: Home): HearthJudge => ({
  async authorize(call, signal) {
    const verdict = await askHearth(home, signal, (client) => client.command({ name: "authorize", ...call }));
    const { allowed, decision, rule, reason = "Denied." } = verdict;
    return allowed ? { allowed, decision, rule } : { allowed, decision, rule, reason };
  },
  async isOwn(call) {
    const vouch = (client: HearthClient) => client.command({ name: "vouch", ...call });
    return (await askHearth(home, AbortSignal.timeout(VOUCH_MS), vouch).catch(() => undefined))?.own ?? false;
  },
});
