import { Command } from "commander";
import { addAccounts } from "./commands/host/accounts.js";
import { addBackup } from "./commands/host/backup.js";
import { addCompletion } from "./commands/host/completion.js";
import { addDevices } from "./commands/host/devices.js";
import { addDoctor } from "./commands/host/doctor.js";
import { addHearth } from "./commands/host/hearth.js";
import { addService } from "./commands/host/service.js";
import { addUsage } from "./commands/host/usage.js";
import { addAnchor } from "./commands/memory/anchor.js";
import { addMemory } from "./commands/memory/index.js";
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
  addBackup(program);
  addDoctor(program);
  addService(program, gateway);
  addCompletion(program);
  return program;
}
