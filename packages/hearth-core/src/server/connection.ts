import type { Socket } from "node:net";
import { toMnemoError } from "@mnemo/home";
import { type ClientMessage, clientMessageDecoder, encode, type HearthMessage } from "@mnemo/ipc-protocol";
import type { Device } from "../devices/store.js";
import { isExposed, isFromThisMachine } from "../network/addresses.js";
import type { Gate } from "../network/gate.js";
import { dropWhenSilent } from "../network/liveness.js";
import { acceptTls, speaksTls } from "../network/tls.js";
import { toProblem } from "../wire.js";
import type { ServerContext } from "./context.js";
import type { Frontend } from "./frontends.js";
import { handle } from "./handle.js";
import { welcome } from "./welcome.js";

type Hello = Extract<ClientMessage, { type: "connect" }>;

const KEEP_ALIVE_MS = 30_000;
const END_OF_LINE = Buffer.from("\n");

const UNENCRYPTED: HearthMessage = {
  type: "notice",
  code: "unencrypted",
  message:
    "This connection is plain TCP: others on the network can read the token and the conversation. " +
    "Run `mnemo pair` on the hearth's host for an encrypted one.",
};

/**
 * Serves one connection from its first byte to its last. Plain TCP and TLS share the port.
 * `checkHome` throws once the home has gone, and then nothing that arrives is acted on.
 */
export async function serve(
  hearth: ServerContext,
  gate: Gate,
  tcp: Socket,
  checkHome: () => void,
): Promise<void> {
  const { limits } = hearth.settings.lastGood;
  const decoder = clientMessageDecoder(limits.connect_bytes);
  tcp.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  // A broken connection is seen where it matters: its reads end and its writes are skipped.
  tcp.on("error", () => {});
  gate.arrive(tcp, limits.connect_seconds * 1000);

  let frontend: Frontend | undefined;
  let strangerBytes = 0;
  try {
    const socket = (await speaksTls(tcp)) ? await acceptTls(hearth.home, tcp) : tcp;
    if (!socket) return gate.turnAway(tcp);
    const exposed = socket === tcp && isExposed(tcp);

    for await (const chunk of chunksOf(socket)) {
      for (const decoded of decoder.push(chunk)) {
        checkHome();
        if (frontend) {
          if (!socket.writableEnded) handle(hearth, frontend, decoded);
          continue;
        }
        if (decoded.kind !== "message" || decoded.message.type !== "connect") return gate.turnAway(tcp);
        const hello = decoded.message;
        let device: Device | undefined;
        if (!gate.isOwners(hello.token)) {
          if (exposed) return gate.turnAway(tcp);
          const person = hello.person?.trim() || hearth.settings.lastGood.person;
          const paired = hearth.devices.redeem(hello.token, { device: hello.device, person });
          // It is still a stranger to the gate, which closes it if it lingers.
          if (paired) return void socket.resume().end(encode(paired));
          device = hearth.devices.recognise(hello.token);
          if (!device) return gate.turnAway(tcp);
        }
        gate.release(tcp);
        decoder.maxLineBytes = limits.line_bytes;
        frontend = join(hearth, socket, hello, device);
        if (hello.permissions) frontend.permissions = hearth.permissions.within(hello.permissions);
        await welcome(hearth, frontend, hello.cursor);
        if (exposed && hello.cursor === undefined) frontend.send(UNENCRYPTED);
        // A server may have been waiting for somebody to approve it.
        if (frontend.answers) setImmediate(() => hearth.registry.servers.refresh());
      }
      strangerBytes += chunk.length;
      if (!frontend && strangerBytes > limits.connect_bytes) break;
    }
    if (!frontend) return gate.turnAway(tcp);
    frontend.answers = false;
    hearth.frontendTools.leave(frontend);
    hearth.desk.review();
    // `printf … | nc` closes its sending side at once, and still wants the reply.
    await hearth.calls.answered(frontend);
    hearth.calls.leave(frontend);
    await hearth.conversation.idle();
  } catch (error) {
    if (!frontend) {
      // A damaged devices.json or tls.pem is news for the owner, not for a stranger.
      const { message, hint } = toMnemoError(error);
      hearth.warnings.raise(`${message} ${hint}`);
      return gate.turnAway(tcp);
    }
    frontend.send({ type: "error", ...toProblem(error) });
    hearth.frontendTools.leave(frontend);
  }
  frontend.close();
}

function join(hearth: ServerContext, socket: Socket, hello: Hello, device: Device | undefined): Frontend {
  const { limits, person } = hearth.settings.lastGood;
  const frontend = hearth.frontends.add(socket, {
    device: device?.name,
    label: hello.device?.trim() || undefined,
    person: device ? device.person : hello.person?.trim() || person,
    channel: hello.channel?.trim() || "ipc",
    answers: hello.answers ?? false,
    warnings: hello.warnings ?? true,
    unreadBytes: limits.unread_bytes,
  });
  socket.once("close", () => {
    hearth.conversation.leave(frontend.id);
    hearth.frontendTools.leave(frontend);
    hearth.calls.leave(frontend);
    hearth.desk.review();
  });
  // On one machine the system reports a dead peer, and a silent one is merely suspended.
  if (hello.quiet_ms && !isFromThisMachine(socket)) dropWhenSilent(socket, hello.quiet_ms);
  return frontend;
}

/** A socket's bytes, until it ends or breaks. A last line with no newline still counts. */
async function* chunksOf(socket: Socket): AsyncGenerator<Uint8Array> {
  try {
    yield* socket.iterator({ destroyOnReturn: false });
    yield END_OF_LINE;
  } catch {
    socket.destroy();
  }
}
