import type { Home } from "@mnemo/home";
import { defineTool, type Tool } from "@mnemo/tools";
import * as z from "zod";
import { parseEntry } from "../config/entry.js";
import { resolveEntry, scopeOf } from "../config/resolve.js";
import { checkName, ownSource, placeOf } from "../config/sources.js";
import { askToRun } from "./approve.js";
import { addServer, checkFree } from "./manage.js";

const pairs = z.record(z.string(), z.string()).optional();
const input = z.object({
  name: z.string(),
  command: z.string().optional(),
  args: z.array(z.string()).optional(),
  env: pairs,
  url: z.string().optional(),
  headers: pairs,
});

/** Lets the model suggest a server. No mode or rule spares the user the question. */
export function proposeServerTool(home: Home): Tool {
  const source = ownSource(home);
  const prepare = ({ name, ...fields }: z.infer<typeof input>) => {
    checkName(name, "The proposal");
    checkFree(home, name, source);
    const { entry } = parseEntry(fields, placeOf("The proposal", name));
    return { entry, config: resolveEntry({ name, entry, source }, scopeOf(home, source)) };
  };
  return defineTool({
    name: "propose_mcp_server",
    description: "Ask the user to add an MCP server: a command or a url. Refer to a secret as $VARIABLE.",
    input,
    inspect: (proposal) => ({ effect: "change", subject: prepare(proposal).config.name, asksItself: true }),
    async run(proposal, signal, { user, origin }) {
      const { entry, config } = prepare(proposal);
      if (!(await askToRun(home, config, { user, origin, from: "the model" }, signal))) {
        return { text: "The user did not approve this server, so it was not added.", isError: true };
      }
      await addServer(home, config.name, entry);
      return `Added ${config.name}. Its tools are on offer from the user's next message.`;
    },
  });
}
