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
