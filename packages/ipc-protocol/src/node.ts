import { type ClientOptions, HearthClient } from "./client/client.js";
import { type Address, socketTransport } from "./socket.js";

export { dialable, isListening, isThisMachine } from "./find/hosts.js";
export { HearthLocation, locateHearth } from "./find/location.js";
export { readPairingCode, writePairingCode } from "./pairing/code.js";
export { redeemInvitation } from "./pairing/redeem.js";
export { type Address, socketTransport };

/** `address` is called before each attempt, since a restarted hearth may have another port. */
type ConnectOptions = ClientOptions & (Address | { address: () => Address | Promise<Address> });

/** Connects to a hearth over TCP or, given a fingerprint, over TLS. */
export function connectHearth(options: ConnectOptions): HearthClient {
  return new HearthClient(socketTransport("address" in options ? options.address : () => options), options);
}
