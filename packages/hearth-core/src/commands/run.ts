import { describeProviders } from "@mnemo/agent";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import { makeCode, manageDevices, requireRight, unpair } from "../devices/commands.js";
import { authorize, vouch } from "../server/authorize.js";
import type { ServerContext } from "../server/context.js";
import { earlierTurns } from "../server/earlier.js";
import type { Frontend } from "../server/frontends.js";
import { notify } from "../server/inbox.js";
import { callFrontendTool, cancelFrontendCall, listFrontendTools } from "../tools/frontend-commands.js";
import { reportUsage } from "../usage/report.js";
import { runVoiceTool } from "../voice/tools.js";
import { clearContext, retry } from "./conversation.js";
import { decideAnchor, findTurns, search, showAnchor } from "./memory.js";
import { chooseModel, logIn } from "./models.js";
import { fillPrompt, listTools, manageServer, reportPermissions } from "./tools.js";

export async function runCommand(
  hearth: ServerContext,
  frontend: Frontend,
  command: Command,
): Promise<CommandResults[Command["name"]]> {
  requireRight(frontend, command);
  switch (command.name) {
    case "status":
      return status(hearth);
    case "new":
      return clearContext(hearth);
    case "retry":
      return retry(hearth, frontend);
    case "model":
      return chooseModel(hearth, frontend, command);
    case "models":
      return hearth.models.list();
    case "providers":
      return { providers: describeProviders(hearth.home, hearth.settings.current) };
    case "login":
      return logIn(hearth, command);
    case "search":
      return search(hearth, frontend, command);
    case "notify":
      await notify(hearth, command);
      return {};
    case "forget":
      return hearth.forgetter.run(command);
    case "earlier":
      return earlierTurns(hearth, command);
    case "activity":
      return (await import("./activity.js")).reportActivity(hearth, command);
    case "turns":
      return findTurns(hearth, command);
    case "import":
      return (await import("./import.js")).importPart(hearth, frontend, command);
    case "anchor":
      return showAnchor(hearth);
    case "anchor_decide":
      return decideAnchor(hearth, command);
    case "tool":
      return runVoiceTool(hearth, frontend, command);
    case "tools":
      return listTools(hearth);
    case "mcp":
      await manageServer(hearth, frontend, command);
      return {};
    case "files":
    case "file_read":
    case "file_write":
    case "audit":
    case "mcp_add":
    case "mcp_sign_in":
    case "mcp_sign_in_end":
    case "gateway_add":
    case "gateway_check":
      return (await import("../workbench/commands.js")).runWorkbenchCommand(hearth, frontend, command);
    case "resources":
      return { matches: hearth.registry.servers.pool.completeMention(command.prefix) };
    case "prompt":
      return fillPrompt(hearth, command);
    case "permissions":
      return reportPermissions(
        { ...hearth, permissions: frontend.permissions ?? hearth.permissions },
        command,
      );
    case "vouch":
      return vouch(hearth, command);
    case "authorize":
      return authorize(hearth, frontend, command);
    case "usage":
      return reportUsage(hearth.home, hearth.settings.lastGood, command.days, hearth.now());
    case "voice_usage":
      hearth.calls.used(frontend, command);
      return {};
    case "pair":
      return makeCode(hearth, command);
    case "devices":
      return manageDevices(hearth, command);
    case "unpair":
      return unpair(hearth, frontend);
    case "recipes":
    case "recipe_run":
    case "recipe_decide":
    case "recipe_resume":
    case "recipe_stop":
    case "recipe_step":
    case "recipe_news":
      return (await import("../recipes/commands.js")).runRecipeCommand(hearth, frontend, command);
    case "register_tool":
      return hearth.frontendTools.register(frontend, command);
    case "unregister_tool":
      hearth.frontendTools.unregister(frontend, command.tool);
      return {};
    case "frontend_tools":
      return listFrontendTools(hearth);
    case "frontend_call":
      return callFrontendTool(hearth, frontend, command);
    case "frontend_cancel":
      cancelFrontendCall(frontend, command);
      return {};
    case "stop":
      setImmediate(hearth.stop);
      return {};
  }
}

function status({
  conversation,
  frontends,
  models,
  home,
  version,
  started,
}: ServerContext): CommandResults["status"] {
  return {
    version,
    pid: process.pid,
    started: started.toISOString(),
    home: home.dir,
    state: conversation.state.current ? "thinking" : "idle",
    queued: conversation.state.queue.length,
    frontends: frontends.size,
    model: models.info(),
  };
}
