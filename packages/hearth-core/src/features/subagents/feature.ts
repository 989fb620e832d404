import { loadAgents, type NamedAgent, subagentTool } from "@mnemo/tools";
import { defineFeature } from "../../core/feature/feature.js";
import { agentStore } from "./store.js";
import { type RunTask, runTask } from "./task.js";

/** Lets the model hand a task to a sub-agent, which may be one of those named in the home's `agents/`. */
export const subagents = defineFeature({
  stores: [agentStore],
  uses: ["home", "models", "records", "registry", "settings", "warnings"],
  start(core) {
    let agents: readonly NamedAgent[] = [];
    const run: RunTask = (task, scope, signal) => runTask(core, task, scope, signal);
    return {
      provides: { runTask: run },
      async prepareTools() {
        const loaded = await loadAgents(core.home);
        agents = loaded.agents;
        for (const problem of loaded.problems) core.warnings.report(problem);
      },
      tools: (scope) => [
        subagentTool({
          agents,
          depth: 0,
          offered: () => core.registry.tools({ ...scope, fileReads: new Map() }),
          run: (task, signal) => run(task, scope, signal),
        }),
      ],
    };
  },
});
