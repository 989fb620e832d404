import { buffer } from "node:stream/consumers";
import { decodeText, MnemoError, openHome } from "@mnemo/home";
import { ServerFiles } from "@mnemo/mcp-client";
import { fail, print, tell } from "@mnemo/terminal/output";

export async function importFrom(given: string | undefined): Promise<void> {
  const files = new ServerFiles(openHome());
  const before = new Set(files.load().problems.map(({ message }) => message));
  let found = 0;
  for (const file of given === undefined ? files.importable() : [given]) {
    const name = file === "-" ? "the input" : file;
    try {
      const from =
        file === "-"
          ? { text: decodeText(await buffer(process.stdin), "The input"), cwd: process.cwd() }
          : { file };
      const { added, present, failures, warnings } = await files.import(from);
      found += added.length + present.length + failures.length;
      if (added.length > 0) print(`Added ${added.join(", ")} from ${name}.`);
      if (present.length > 0)
        tell(`Left out ${present.join(", ")} from ${name}: you have a server of that name.`);
      for (const warning of warnings) tell(warning);
      for (const failure of failures) fail(failure);
    } catch (error) {
      found++;
      fail(error);
    }
  }
  for (const { message, hint } of files.load().problems)
    if (!before.has(message)) tell(`${message}\n${hint}`);
  if (found > 0) return;
  throw new MnemoError(
    `No MCP server was found in ${given === "-" ? "the input" : (given ?? "the usual files of other programs")}.`,
    {
      code: "no_server",
      hint: 'Name a file that has "mcpServers", "servers" or [mcp_servers.NAME] in it.',
    },
  );
}
