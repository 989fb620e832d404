import { HearthConnection } from "../client/connection.js";
import { HearthError } from "../client/error.js";
import type { Problem } from "../shapes.js";
import { type Address, socketTransport } from "../socket.js";
import type { Invitation } from "./code.js";

const TIMEOUT_MS = 5000;

const CODE_REFUSED: Problem = {
  code: "pairing_refused",
  message: "The hearth did not take that code. A code works once, for ten minutes, and not after a restart.",
  hint: "Get a new one with `mnemo pair` on the hearth's host.",
};

interface DeviceRequest {
  device: string;
  /** Counts only where the code was made for nobody in particular. */
  person?: string;
}

type DeviceToken = DeviceRequest & { token: string };

/** Trades a code for a device's own token, at the first of its addresses where the hearth answers. */
export async function redeemInvitation(
  { hosts, port, secret, fingerprint }: Invitation,
  request: DeviceRequest,
): Promise<DeviceToken & Required<Address>> {
  const failures: Problem[] = [];
  for (const host of hosts) {
    const address = { host, port, fingerprint };
    const answer = await redeemAt(address, secret, request);
    if ("token" in answer) return { ...address, ...answer };
    if (answer.code === "connection_refused") throw new HearthError(CODE_REFUSED);
    failures.push(answer);
  }
  throw new HearthError({
    code: failures[0]?.code ?? "hearth_unreachable",
    message: [...new Set(failures.map(({ message }) => message))].join(" "),
    hint: `This machine must reach ${hosts.join(" or ")} on port ${port}. For another address, make the code with \`mnemo pair --address HOST\`.`,
  });
}

function redeemAt(
  address: Address,
  secret: string,
  { device, person }: DeviceRequest,
): Promise<DeviceToken | Problem> {
  return new Promise((resolve) => {
    const connection = new HearthConnection(
      socketTransport(() => address),
      TIMEOUT_MS,
      {
        lost: resolve,
        message(message) {
          if (message.type !== "paired" && message.type !== "error") return;
          connection.close();
          const { type, ...answer } = message;
          resolve(answer);
        },
      },
    );
    connection.write({ type: "connect", token: secret, device, person });
  });
}
