import { Command, CommanderError } from "commander";
import { addAccounts } from "./commands/host/accounts.js";
import { addCompletion } from "./commands/host/completion.js";
import { addDevices } from "./commands/host/devices.js";
import { addHearth } from "./commands/host/hearth.js";
import { addService } from "./commands/host/service.js";
import { addUpkeep } from "./commands/host/upkeep.js";
import { addUsage } from "./commands/host/usage.js";
import { addAnchor } from "./commands/memory/anchor.js";
import { addMemory } from "./commands/memory/memory.js";
import { addPresence } from "./commands/memory/presence.js";
import { addChat } from "./commands/talk/chat.js";
import { addNotify } from "./commands/talk/notify.js";
import { addVoice } from "./commands/talk/voice.js";
import { addWeb } from "./commands/talk/web.js";
import { addAudit } from "./commands/tools/audit.js";
import { addGateway } from "./commands/tools/gateway.js";
import { addMcp } from "./commands/tools/mcp.js";
import { addRecipe } from "./commands/tools/recipe.js";
import { addWorkspace } from "./commands/tools/workspace.js";
import { version } from "./version.js";

// Files under `commands/` only declare a command. Each action imports its work when it runs, so that help is quick.

const wordsOf = (command: Command): string[] =>
  command.parent ? [...wordsOf(command.parent), command.name()] : [];

export function createProgram(): Command {
  const program = new Command("mnemo")
    .description("A personal agent that lives on your own host and remembers.")
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  program.hook("preAction", async (_program, action) => {
    const command = wordsOf(action).join(" ");
    if (!/^(completion|__complete)$/.test(command))
      await (await import("./hearth/which-home.js")).checkHomeFor(command);
  });
  addChat(program);
  addVoice(program);
  addWeb(program);
  addHearth(program);
  addDevices(program);
  const gateway = addGateway(program);
  addMcp(program);
  addWorkspace(program);
  addMemory(program);
  addPresence(program);
  addRecipe(program);
  addNotify(program);
  addAnchor(program);
  addAudit(program);
  addAccounts(program);
  addUsage(program);
  addUpkeep(program);
  addService(program, gateway);
  addCompletion(program);
  return program;
}

/** Runs a command line. Wrong usage, whether commander or an action finds it, ends in a `CommanderError`. */
export async function runProgram(words: string[]): Promise<void> {
  let running: Command | undefined;
  const program = createProgram().hook("preAction", (_program, action) => {
    running = action;
  });
  await program.parseAsync(words, { from: "user" }).catch(async (error: unknown) => {
    if (error instanceof CommanderError) throw error;
    const { UsageError } = await import("./flags/misuse.js");
    if (error instanceof UsageError) running?.error(`error: ${error.message}`);
    throw error;
  });
}
