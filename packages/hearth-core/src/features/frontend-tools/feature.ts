import { defineFeature } from "../../core/feature/feature.js";
import { callFrontendTool, cancelFrontendCall, listFrontendTools } from "./commands.js";
import { FrontendTools } from "./tools.js";

/** Tools that a frontend offers and runs itself. */
export const frontendTools = defineFeature({
  uses: ["approvals", "frontends", "permissions", "settings"],
  start(core) {
    const tools = new FrontendTools(core.settings, () => core.frontends.send({ type: "tools_changed" }));
    return {
      provides: { frontendTools: tools },
      commands: {
        register_tool: (command, from) => tools.register(from, command),
        unregister_tool: ({ tool }, from) => tools.unregister(from, tool),
        frontend_tools: () => listFrontendTools(tools),
        frontend_call: (command, from) => callFrontendTool({ ...core, frontendTools: tools }, from, command),
        frontend_cancel: (command, from) => cancelFrontendCall(from, command),
      },
      messages: {
        tool_return: ({ id, text, ok, images }, from) =>
          tools.settle(from, id, { text: text || "[No output]", isError: ok === false, images }),
      },
      tools: () => tools.tools(),
      // It may have been the answer to a call, which would otherwise wait for its time limit.
      onUnreadable: (from, id, { message }) =>
        tools.settle(from, id, new Error(`The frontend's answer was refused. ${message}`)),
      onInputEnd: (frontend) => tools.leave(frontend),
      onLeave: (frontend) => tools.leave(frontend),
    };
  },
});
