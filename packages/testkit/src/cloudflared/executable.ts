import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { listen } from "../http.js";

/** A process that was started as `cloudflared`. It only prints and exits as it is told. */
export interface StubProcess {
  readonly pid: number;
  readonly args: string[];
  readonly env: Record<string, string>;
  /** Aborts when the process has ended, for whatever reason. */
  readonly ended: AbortSignal;
  write(stream: "stdout" | "stderr", line: string): void;
  exit(code: number): void;
  onSignal: (signal: "SIGINT" | "SIGTERM") => void;
}

const stubScript = (port: number): string => String.raw`
const socket = require("node:net").connect(${port}, "127.0.0.1").on("error", () => {});
const send = (message) => socket.write(JSON.stringify(message) + "\n");
send({ pid: process.pid, args: process.argv.slice(2), env: process.env });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => send(signal));
socket.on("close", () => process.exit(1));
require("node:readline").createInterface(socket).on("error", () => {}).on("line", (line) => {
  const [action, value] = JSON.parse(line);
  if (action === "exit") process.exit(value);
  process[action].write(value + "\n");
});
`;

/** Makes a folder with a `cloudflared` in it. Its behaviour stays in this process, where a test can steer it. */
export async function installExecutable(
  onStart: (stub: StubProcess) => void,
): Promise<{ folder: string; remove(): void }> {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket);
    adopt(socket, onStart);
  });
  const folder = mkdtempSync(join(tmpdir(), "mnemo-cloudflared-"));
  const script = join(folder, "stub.cjs");
  const quoted = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;
  writeFileSync(script, stubScript(await listen(server)));
  const launcher = `#!/bin/sh\nexec ${quoted(process.execPath)} ${quoted(script)} "$@"\n`;
  writeFileSync(join(folder, "cloudflared"), launcher, { mode: 0o755 });
  return {
    folder,
    remove() {
      server.close();
      for (const socket of sockets) socket.destroy();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function adopt(socket: Socket, onStart: (stub: StubProcess) => void): void {
  const ending = new AbortController();
  const send = (...message: unknown[]): void => void socket.write(`${JSON.stringify(message)}\n`);
  let stub: StubProcess | undefined;
  socket.setNoDelay().on("close", () => ending.abort());
  // The reader stops listening for errors when the stub dies, and a write may still be on its way.
  socket.on("error", () => {});
  createInterface(socket)
    .on("error", () => {})
    .on("line", (line) => {
      const message = JSON.parse(line);
      if (stub) return stub.onSignal(message);
      const { pid, args, env } = message;
      const exit = (code: number): void => send("exit", code);
      stub = { pid, args, env, ended: ending.signal, write: send, exit, onSignal: () => exit(0) };
      onStart(stub);
    });
}
