import { statSync } from "node:fs";

/** A text that changes whenever the file does. There is none for a file that is missing or out of reach. */
export function fileStamp(path: string): string | undefined {
  try {
    const stat = statSync(path, { throwIfNoEntry: false });
    return stat && `${stat.ino}:${stat.size}:${stat.ctimeMs}`;
  } catch {
    return undefined;
  }
}
