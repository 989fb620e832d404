import { jsonShape } from "@mnemo/home";

const MOST_PARTS = 500_000;

export interface StdioOptions {
  /** Told to the client. */
  version: string;
  /** Gets diagnostics, which hold no secret. */
  log(line: string): void;
  /** Serving ends with this, or with the input. */
  signal: AbortSignal;
}

export const inputEnds = (signal: AbortSignal): Promise<unknown> =>
  new Promise((resolve) => {
    process.stdin.once("end", resolve).once("close", resolve);
    if (signal.aborted) resolve(undefined);
    else signal.addEventListener("abort", resolve);
  });

/** What one request may hold. Each check says why it refuses. */
export function requestBounds(limit: number, log: StdioOptions["log"]) {
  return {
    limit,
    onOverflow: () => log(`A request is past the limit of ${limit} bytes. Raise line_bytes under [limits].`),
    admits(line: string): boolean {
      if (line.length <= MOST_PARTS || jsonShape(line).parts <= MOST_PARTS) return true;
      log(`A request is past the limit of ${MOST_PARTS} lists, objects and keys. Send less at a time.`);
      return false;
    },
  };
}
