import type { Socket } from "node:net";
import { clientMessageDecoder, encode, type HearthMessage } from "@mnemo/ipc-protocol";
import type { Uses } from "../feature/core.js";
import type { Identity } from "../feature/hooks.js";
import type { Frontend } from "../frontends/frontends.js";
import { isExposed, isFromThisMachine } from "../network/addresses.js";
import type { Authenticator } from "../network/authenticator.js";
import { dropWhenSilent } from "../network/liveness.js";
import { acceptTls, speaksTls } from "../network/tls.js";
import { type MessageOfType, toProblem } from "../shared/wire.js";
import { type HandlerParts, handle } from "./handle.js";
import { type WelcomeParts, welcome } from "./welcome.js";

type ConnectionParts = HandlerParts & WelcomeParts & Uses<"frontends" | "home">;
type PairedDevice = Extract<Identity, { device: string }>;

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
  hearth: ConnectionParts,
  authenticator: Authenticator,
  tcp: Socket,
  checkHome: () => void,
): Promise<void> {
  const { limits } = hearth.settings.lastGood;
  const { hooks } = hearth;
  const decoder = clientMessageDecoder(limits.connect_bytes);
  tcp.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  // An error needs no handling here: reads from a broken socket end, and writes to it are skipped.
  tcp.on("error", () => {});
  authenticator.track(tcp, limits.connect_seconds * 1000);

  let frontend: Frontend | undefined;
  let unauthenticatedBytes = 0;
  try {
    const socket = (await speaksTls(tcp)) ? await acceptTls(hearth.home, tcp) : tcp;
    if (!socket) return authenticator.refuse(tcp);
    const exposed = socket === tcp && isExposed(tcp);

    for await (const chunk of chunksOf(socket)) {
      for (const decoded of decoder.push(chunk)) {
        checkHome();
        if (frontend) {
          if (!socket.writableEnded) handle(hearth, frontend, decoded);
          continue;
        }
        if (decoded.kind !== "message" || decoded.message.type !== "connect")
          return authenticator.refuse(tcp);
        const hello = decoded.message;
        let device: PairedDevice | undefined;
        if (!authenticator.isHostToken(hello.token)) {
          const [identity] = exposed ? [] : hooks.flatMap((feature) => feature.identify?.(hello) ?? []);
          if (!identity) return authenticator.refuse(tcp);
          // It has still not authenticated, so it is closed if it lingers.
          if ("reply" in identity) return void socket.resume().end(encode(identity.reply));
          device = identity;
        }
        authenticator.release(tcp);
        decoder.maxLineBytes = limits.line_bytes;
        frontend = join(hearth, socket, hello, device);
        if (hello.permissions) frontend.permissions = hearth.permissions.within(hello.permissions);
        await welcome(hearth, frontend, hello.cursor);
        if (exposed && hello.cursor === undefined) frontend.send(UNENCRYPTED);
      }
      unauthenticatedBytes += chunk.length;
      if (!frontend && unauthenticatedBytes > limits.connect_bytes) break;
    }
    if (!frontend) return authenticator.refuse(tcp);
    frontend.answers = false;
    hearth.approvals.closeUnattended();
    // `printf … | nc` closes its sending side at once, and still wants the reply.
    const ended = frontend;
    await Promise.all(hooks.map((feature) => feature.onInputEnd?.(ended)));
    await hearth.conversation.idle();
  } catch (error) {
    if (!frontend) {
      // A damaged devices.json or tls.pem is reported to the owner, not to a peer that has not authenticated.
      hearth.warnings.report(error);
      return authenticator.refuse(tcp);
    }
    frontend.send({ type: "error", ...toProblem(error) });
    for (const feature of hooks) feature.onLeave?.(frontend);
  }
  frontend.close();
}

function join(
  hearth: ConnectionParts,
  socket: Socket,
  hello: MessageOfType<"connect">,
  device: PairedDevice | undefined,
): Frontend {
  const { limits, person } = hearth.settings.lastGood;
  const frontend = hearth.frontends.add(socket, {
    device: device?.device,
    label: hello.device?.trim() || undefined,
    person: device ? device.person : hello.person?.trim() || person,
    channel: hello.channel?.trim() || "ipc",
    answers: hello.answers ?? false,
    warnings: hello.warnings ?? true,
    unreadBytes: limits.unread_bytes,
  });
  socket.once("close", () => {
    hearth.conversation.leave(frontend.id);
    for (const feature of hearth.hooks) feature.onLeave?.(frontend);
    hearth.approvals.closeUnattended();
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
