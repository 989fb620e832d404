import { type Home, MnemoError, openHome } from "@mnemo/home";
import { type ServerConfig, ServerFiles } from "@mnemo/mcp-client";
import { terminalUser } from "@mnemo/terminal/plain";

/** `mnemo mcp` sees the current folder's `.mcp.json` too. */
export const serverFiles = (home: Home): ServerFiles => new ServerFiles(home, process.cwd());

/** A server that may be started, after asking if it is a project's. */
export async function usableServer(
  name: string,
  user = terminalUser(),
): Promise<{ home: Home; config: ServerConfig }> {
  const home = openHome();
  const files = serverFiles(home);
  const config = files.find(name);
  if (!config.enabled) {
    throw new MnemoError(`The server ${name} is disabled.`, {
      code: "mcp_disabled",
      hint: `Run \`mnemo mcp enable ${name}\`.`,
    });
  }
  if (!(await files.approve(config, user, new AbortController().signal))) {
    throw new MnemoError(`The server ${name} comes from ${config.source}, and you have not approved it.`, {
      code: "mcp_unapproved",
      hint: `Run \`mnemo mcp enable ${name}\` on a terminal, to see its command line and approve it.`,
    });
  }
  return { home, config: { ...config, unapproved: false } };
}
