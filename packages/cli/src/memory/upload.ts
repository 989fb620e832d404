import { loadSettings, MnemoError, openHome } from "@mnemo/home";
import { uploadHistory } from "@mnemo/ingest";
import { ask, counted, isYes, print, tell, warn } from "@mnemo/terminal/output";
import { ProgressBar } from "./progress.js";

export async function upload({ yes }: { yes?: boolean }): Promise<void> {
  if (!yes && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new MnemoError("An upload sends your history to xAI, and there is no terminal to ask on.", {
      code: "unconfirmed",
      hint: "Add --yes to go ahead.",
    });
  }
  const home = openHome();
  const bar = new ProgressBar("Uploading");
  const report = await uploadHistory(home, loadSettings(home), {
    async confirm({ turns, bytes, url }) {
      const size = `${Math.ceil(bytes / 1000)} kB`;
      tell(`This sends ${counted(turns, "turn")} (${size}) to ${url}, to be kept there until deleted.`);
      return yes || isYes(await ask("Upload? [y/N] "));
    },
    onProgress: (sent, total) => bar.show(sent, total),
    onWarning: warn,
  }).finally(() => bar.clear());
  if (!report) {
    process.exitCode = 1;
    return tell("Nothing was sent.");
  }

  const { collection, turns, documents, processing, failed } = report;
  if (turns === 0) print("There is nothing new to upload.");
  else print(`Uploaded ${counted(turns, "turn")} in ${counted(documents, "document")} to ${collection}.`);
  if (processing > 0)
    tell(`xAI is still processing ${counted(processing, "document")}. Run this again to check.`);
  if (failed > 0) {
    throw new MnemoError(`xAI could not process ${counted(failed, "document")}.`, {
      code: "upload_failed",
      hint: "Run the command again to send those turns anew.",
    });
  }
  if (turns > 0) tell("From your next message, xAI's models can search it with file_search.");
}
