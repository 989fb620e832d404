import { locateHome } from "@mnemo/home";
import { backUp, checkBackup, restore } from "@mnemo/ops/internal/light";
import { counted, print, tell } from "@mnemo/terminal/output";

const sizeOf = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

export async function writeBackup(
  to: string,
  options: { secrets?: boolean; force?: boolean },
): Promise<void> {
  const { path, files, bytes, leftOut, blanked } = await backUp(locateHome(), to, options);
  print(path);
  tell(`Backed up ${counted(files, "file")} in ${sizeOf(bytes)}. The archive is not encrypted.`);
  if (options.secrets) tell("It holds your keys and tokens.");
  if (leftOut.length > 0) tell(`Left out, as they may hold secrets: ${leftOut.join(", ")}.`);
  if (blanked.length > 0) tell(`Secrets were blanked in ${blanked.join(" and ")}.`);
  if (leftOut.length + blanked.length > 0) tell("Add --secrets to keep them.");
}

export async function restoreBackup(
  file: string,
  options: { check?: boolean; force?: boolean },
): Promise<void> {
  if (options.check) {
    const { files, bytes, created, secrets } = await checkBackup(file);
    const contents = `${counted(files, "file")}, ${sizeOf(bytes)}, ${secrets ? "with" : "without"} secrets`;
    return print(`The backup of ${created} is sound: ${contents}.`);
  }
  const home = locateHome();
  const { created, secrets, setAside, blanked, shadowed, forgotten } = await restore(home, file, options);
  print(`Restored the backup of ${created} to ${home.dir}.`);
  if (setAside) tell(`What it replaced is in ${setAside}. Delete that once you are content.`);
  if (forgotten > 0) tell(`Left out ${counted(forgotten, "turn")} that you have forgotten since.`);
  for (const name of blanked)
    tell(
      `${name} has [redacted] in place of its secrets, and of what may be one in a server's env, headers or args. Put them back.`,
    );
  for (const name of shadowed)
    tell(`warning: a MNEMO_ variable names another file than ${home.path(name)}. Unset it to use this one.`);
  if (!secrets) tell("The backup holds no keys. `mnemo doctor` shows what is missing.");
}
