import { loadSettings, openHome } from "@mnemo/home";
import { exportHistory } from "@mnemo/ingest";
import { counted, inert, tell, warn } from "@mnemo/terminal/output";

export async function exportTo(
  file: string | undefined,
  { format }: { format?: "jsonl" | "markdown" },
): Promise<void> {
  const home = openHome();
  const path = file === "-" ? undefined : file;
  const count = await exportHistory(home, loadSettings(home), {
    format: format ?? (/\.(md|markdown)$/i.test(path ?? "") ? "markdown" : "jsonl"),
    to: path ?? ((text) => new Promise((resolve) => process.stdout.write(inert(text), () => resolve()))),
    onWarning: warn,
  });
  if (path) tell(`Wrote ${counted(count, "turn")} to ${path}.`);
}
