import type { Socket } from "node:net";
import { isLoopback } from "@mnemo/home/internal";

type Ends = Pick<Socket, "localAddress" | "remoteAddress">;

/** 100.64.0.0/10 and fd7a:115c:a1e0::/48. */
const TAILSCALE = /^((::ffff:)?100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7])(\.\d+){2}$|fd7a:115c:a1e0:)/i;

export const isTailscale = (address: string): boolean => TAILSCALE.test(address);

/** Whether plain TCP to this address stays on the machine or inside Tailscale's encryption. */
export const isSheltered = (address: string): boolean => isLoopback(address) || isTailscale(address);

export const isFromThisMachine = ({ localAddress, remoteAddress = "" }: Ends): boolean =>
  isLoopback(remoteAddress) || remoteAddress === localAddress;

/** Whether others on the way could read this connection, were it plain. */
export const isExposed = (ends: Ends): boolean =>
  !isFromThisMachine(ends) && ![ends.localAddress, ends.remoteAddress].every((end = "") => isTailscale(end));
