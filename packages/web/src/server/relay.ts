import { clientMessageDecoder, encode, type Problem, type Transport } from "@mnemo/ipc-protocol";
import { socketTransport } from "@mnemo/ipc-protocol/node";
import type { WebSocket } from "ws";
import type { Credential } from "./device.js";
import { FrameSender } from "./frames.js";
import { SIGNED_OUT, toUnreachable, WRONG_KEY } from "./notices.js";

const CHECK_MS = 1000;
const CONNECT_CHECKS = 5;
const CONNECT_BYTES = 4096;
const QUIET_MS = 15_000;
const SILENT_INTERVALS = 3;

interface RelayClient {
  credential(): Credential;
  /** Whether the credential is a device's. */
  paired: boolean;
  signedIn(): boolean;
  ownsKey(key: string): boolean;
  seen(): void;
  bytesRead(): number;
}

/** Joins a page's socket to a connection of its own to the hearth. Only the first line is read, to swap its key for the token. */
export function relay(page: WebSocket, client: RelayClient): void {
  let hearth: Transport | undefined;
  let checks = 0;
  const frames = new FrameSender(page);
  const end = (problem?: Problem): void => {
    clearInterval(watch);
    frames.flush();
    if (problem) page.send(encode({ type: "error", ...problem }));
    page.close();
    hearth?.close();
  };
  const watch = setInterval(() => {
    if (!client.signedIn()) end(SIGNED_OUT);
    else if (!hearth && ++checks >= CONNECT_CHECKS) end();
  }, CHECK_MS);

  function open(line: string): void {
    const [first] = clientMessageDecoder(CONNECT_BYTES).push(Buffer.from(line));
    if (first?.kind !== "message" || first.message.type !== "connect") return void end();
    const hello = first.message;
    if (!client.ownsKey(hello.token)) return void end(WRONG_KEY);
    client.seen();
    const closed = (problem?: Problem): void => {
      if (client.paired && problem?.code === "connection_refused") end(SIGNED_OUT);
      // A page that resumes is retrying, and would be told the same at every attempt.
      else end(hello.cursor === undefined ? problem : undefined);
    };
    try {
      const { token, ...address } = client.credential();
      hearth = socketTransport(() => address)({ data: (chunk) => frames.push(chunk), closed });
      hearth.write(encode({ ...hello, token }));
    } catch (error) {
      return void closed(toUnreachable(error));
    }
    dropWhenSilent(page, client, hello.quiet_ms ?? QUIET_MS);
  }

  page.on("error", () => end()).on("close", () => end());
  page.on("message", (data) => {
    if (page.readyState !== page.OPEN) return;
    if (!client.signedIn()) return end(SIGNED_OUT);
    const frame = String(data);
    const lines = frame.endsWith("\n") ? frame : `${frame}\n`;
    const rest = hearth ? 0 : lines.indexOf("\n") + 1;
    if (!hearth) open(lines.slice(0, rest));
    hearth?.write(lines.slice(rest));
  });
}

/** Tells a revoked browser so on its socket, as a page cannot see why a handshake failed and would try for ever. */
export function rejectSocket(page: WebSocket): void {
  page.on("error", () => {}).send(encode({ type: "error", ...SIGNED_OUT }));
  page.close();
  setTimeout(() => page.terminate(), CHECK_MS).unref();
}

/**
 * The hearth sees only this server's connection, so a phone that has lost its network would keep its call and its
 * approvals. The WebSocket's own ping is used, as a browser answers that even while it holds back a tab's timers.
 */
function dropWhenSilent(page: WebSocket, client: RelayClient, quietMs: number): void {
  let read = client.bytesRead();
  let silentIntervals = 0;
  const timer = setInterval(() => {
    silentIntervals = client.bytesRead() === read ? silentIntervals + 1 : 0;
    read = client.bytesRead();
    if (silentIntervals >= SILENT_INTERVALS) return page.terminate();
    if (silentIntervals === 0) client.seen();
    page.ping();
  }, quietMs);
  page.once("close", () => clearInterval(timer));
}
