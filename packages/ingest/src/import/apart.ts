import { fork } from "node:child_process";
import { existsSync } from "node:fs";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { type Home, loadSettings, MnemoError } from "@mnemo/home";
import type { ImportOptions } from "./import.js";
import type { ImportReport } from "./report.js";

type Problem = Pick<MnemoError, "code" | "message" | "hint">;

/** What the importer tells the process that started it. */
export type ImporterNews =
  | { read: number; total?: number }
  | { report: Omit<ImportReport, "problems">; problems: Problem[] }
  | { failure: Problem };

const toError = ({ message, ...rest }: Problem): MnemoError => new MnemoError(message, rest);

/**
 * Imports a stream in a process of its own, which spares this one's event loop and heap. If this code runs from source,
 * or from a bundle without `importer.js`, the work is done here.
 */
export async function importApart(
  home: Home,
  options: ImportOptions & { from: Readable; name: string },
): Promise<ImportReport> {
  const script = fileURLToPath(new URL("importer.js", import.meta.url));
  if (!existsSync(script))
    return (await import("./import.js")).importHistory(home, loadSettings(home), options);

  const child = fork(script, [options.name, String(options.includeDoNotRemember ?? false)], {
    env: { ...home.env, MNEMO_HOME: home.dir },
    execArgv: [],
    stdio: ["pipe", "ignore", "ignore", "ipc"],
  });
  // An importer that stops reading says why itself.
  if (child.stdin) options.from.pipe(child.stdin).on("error", () => {});
  return new Promise((resolve, reject) => {
    child.on("message", (news: ImporterNews) => {
      if ("read" in news) options.onProgress?.(news.read, news.total);
      else if ("failure" in news) reject(toError(news.failure));
      else resolve({ ...news.report, problems: news.problems.map(toError) });
    });
    child.on("error", reject).once("close", () => {
      const hint = "What it had added is kept. Import the file again for the rest.";
      reject(new MnemoError("The import stopped before its end.", { code: "import_failed", hint }));
    });
  });
}
