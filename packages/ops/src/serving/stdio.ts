import { PassThrough, type Readable, type Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { readMessageLines } from "@mnemo/mcp-client/internal/light";
import type { Server } from "@modelcontextprotocol/server";
import { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";

const MOST_PARTS = 500_000;

export interface StdioOptions {
  /** Told to the client. */
  version: string;
  /** Gets diagnostics, which hold no secret. */
  log(line: string): void;
  /** Serving ends with this, or with the input. */
  signal: AbortSignal;
}

/** The SDK's transport, for an input whose messages have been held to the limits already. */
export function transportOver(input: Readable, output: Writable): StdioServerTransport {
  // Each result that waits for the reader adds a listener, and Node would warn of a leak at eleven.
  return new StdioServerTransport(input, output.setMaxListeners(0), { maxBufferSize: Infinity });
}

/** Serves either era of MCP on stdio, until the input ends, the signal aborts, or a request is past the limits. */
export async function serveOnStdio(
  createServer: () => Server,
  bytes: number,
  { log, signal }: StdioOptions,
): Promise<void> {
  const { stdin } = process;
  // The SDK limits only bytes, and stops without a word, so it is given lines that were checked here.
  const checked = new PassThrough();
  readMessageLines(stdin, {
    limits: { bytes, parts: MOST_PARTS },
    onText: (line) => stdin.destroyed || checked.write(`${line}\n`),
    onExcess(limit) {
      log(
        limit === "bytes"
          ? `A request is past the limit of ${bytes} bytes. Raise line_bytes under [limits].`
          : `A request is past the limit of ${MOST_PARTS} lists, objects and keys. Send less at a time.`,
      );
      stdin.destroy();
    },
  });
  const serving = serveStdio(createServer, { transport: transportOver(checked, process.stdout) });
  // It rejects if the input is destroyed or the signal aborts, which end the serving just the same.
  await finished(stdin, { signal, writable: false }).catch(() => {});
  stdin.pause();
  await serving.close();
}
