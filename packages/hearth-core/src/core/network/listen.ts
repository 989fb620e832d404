import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { errorCode, MnemoError } from "@mnemo/home";

/** Starts listening, and returns the port that was taken. */
export async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen({ host, port }), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    if (errorCode(cause) === "EADDRINUSE") {
      throw new MnemoError(
        `Port ${port} on ${host} is in use, by another program or another home's hearth.`,
        {
          code: "port_in_use",
          hint: "Stop that, or set MNEMO_HEARTH_PORT to a free port.",
          cause,
        },
      );
    }
    throw new MnemoError(`Cannot listen on ${host}, port ${port} (${errorCode(cause)}).`, {
      code: "cannot_listen",
      hint: "Use an address of this machine and a port above 1023: see MNEMO_HEARTH_HOST and MNEMO_HEARTH_PORT.",
      cause,
    });
  }
}
