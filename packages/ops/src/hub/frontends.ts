import { type Home, MnemoError } from "@mnemo/home";
import type { RemoteTools } from "@mnemo/mcp-client/hub";
import { askHearth } from "../serving/ask-hearth.js";

/** The tools that frontends have registered with the hearth, which judges and audits their calls. */
export function frontendTools(home: Home, wary: boolean): RemoteTools {
  return {
    async list(signal) {
      const listing = askHearth(home, signal, (client) => client.command({ name: "frontend_tools" }));
      const { tools } = await listing.catch(() => ({ tools: [] }));
      return tools.map(({ server, tool, description, parameters }) => ({
        server,
        name: tool,
        description,
        parameters,
      }));
    },
    async call(server, name, args, signal) {
      const missing = new Error(`There is no server ${server} with a tool ${name}. See list_tools.`);
      const calling = askHearth(home, signal, async (client) => {
        const { tools } = await client.command({ name: "frontend_tools" });
        const tool = tools.find((other) => other.server === server && other.tool === name);
        if (!tool) throw missing;
        return client.command({ name: "frontend_call", tool: tool.name, arguments: args, wary });
      });
      const { text, ok, images } = await calling.catch((error) => {
        throw error instanceof MnemoError && error.code === "no_hearth" ? missing : error;
      });
      return { text, images, isError: !ok };
    },
  };
}
