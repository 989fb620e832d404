import { existsSync } from "node:fs";
import { loadSettings, openHome } from "@mnemo/home";
import { attachedFolders, attachFolder, detachFolder } from "@mnemo/memory/internal";
import { counted, print, printJson, tell, warn } from "@mnemo/terminal/output";
import { indexWords } from "./index-words.js";

export function list({ json }: { json?: boolean }): void {
  const folders = attachedFolders(openHome());
  if (json) printJson(folders);
  else if (folders.length === 0) tell("No folder is attached. Add one with `mnemo memory attach FOLDER`.");
  else print(folders.map((folder) => (existsSync(folder) ? folder : `${folder} (missing)`)).join("\n"));
}

export async function attach(path: string, { json }: { json?: boolean }): Promise<void> {
  const home = openHome();
  const { folder, files } = await attachFolder(home, loadSettings(home), path);
  await indexWords(home, "notes");
  if (json) list({ json });
  else print(`Attached ${folder}, with ${counted(files, "note")}.`);
}

export async function detach(path: string): Promise<void> {
  print(`Detached ${await detachFolder(openHome(), path, warn)}.`);
}
