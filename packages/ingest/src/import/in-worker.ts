import type { Readable } from "node:stream";
import { type Home, MnemoError, startWorker } from "@mnemo/home/internal";
import type { ImportOptions } from "./import.js";
import type { ImportReport } from "./report.js";

const stoppedEarly = (): MnemoError =>
  new MnemoError("The import stopped before its end.", {
    code: "import_failed",
    hint: "What it had added is kept. Import the file again for the rest.",
  });

/** Like `importHistory` for a stream, but in a child process, which spares this one's event loop and heap. */
export async function importInWorker(
  home: Home,
  { from, onProgress, ...options }: ImportOptions & { from: Readable; name: string },
): Promise<ImportReport> {
  const { call, child, close } = startWorker<{ importStdin(given: typeof options): ImportReport }>(
    new URL("importer.js", import.meta.url),
    home,
    { onProgress: ({ read, total }: { read: number; total?: number }) => onProgress?.(read, total) },
    stoppedEarly,
  );
  // An importer that stops reading says why itself.
  if (child.stdin) from.pipe(child.stdin).on("error", () => {});
  return call.importStdin(options).finally(close);
}
