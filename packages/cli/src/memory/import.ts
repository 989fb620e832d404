import { loadSettings, openHome } from "@mnemo/home";
import { describeImport, importHistory } from "@mnemo/ingest/internal";
import { fail, print, printJson, tell, warn } from "@mnemo/terminal/output";
import { indexWords } from "./index-words.js";
import { ProgressBar } from "./progress.js";

export async function importFrom(
  file: string,
  { json, includeDoNotRemember }: { json?: boolean; includeDoNotRemember?: boolean },
): Promise<void> {
  const home = openHome();
  const bar = new ProgressBar("Importing");
  const report = await importHistory(home, loadSettings(home), {
    from: file === "-" ? process.stdin : file,
    includeDoNotRemember,
    onProgress: (read, total) => bar.show(read, total, `${(read / 1e6).toFixed(0)} MB`),
  }).finally(() => bar.clear());

  const { faults, otherFiles, problems, ...counts } = report;
  if (json) printJson({ ...counts, complete: problems.length === 0 });
  else print(describeImport(report));
  if (report.skipped.do_not_remember)
    tell("To import what ChatGPT was told not to remember, add --include-do-not-remember.");
  for (const fault of faults) warn(`Could not read ${fault}.`);
  for (const problem of problems) fail(problem);
  if (report.added > 0) await indexWords(home, "imported");
}
