// The short-lived process that imports its standard input.
// Arguments: the name of the file that this holds, and `includeDoNotRemember` as "true" or "false".
import { constants, getPriority, setPriority } from "node:os";
import { loadSettings, type MnemoError, openHome, toMnemoError } from "@mnemo/home";
import type { ImporterNews } from "./apart.js";
import { importHistory } from "./import.js";

setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

/** With nobody left to tell, the import still goes on to its end. */
const tell = (news: ImporterNews): Promise<unknown> =>
  new Promise((resolve) => process.send?.(news, resolve));
const plain = ({ code, message, hint }: MnemoError) => ({ code, message, hint });

try {
  const home = openHome();
  const { problems, ...report } = await importHistory(home, loadSettings(home), {
    from: process.stdin,
    name: process.argv[2],
    includeDoNotRemember: process.argv[3] === "true",
    onProgress: (read, total) => void tell({ read, total }),
  });
  await tell({ report, problems: problems.map(plain) });
} catch (error) {
  await tell({ failure: plain(toMnemoError(error)) });
}
process.exit();
