import type { Store } from "@mnemo/home";
import { counted, edit, explain, fail, ok, skip } from "@mnemo/home/internal/checks";
import { loadAgents } from "@mnemo/tools";
import { modelInUse } from "../models/model-in-use.js";

/** The named agents. The check reads each file, and sees that the model which it names has a provider and a key. */
export const agentStore: Store = {
  name: "agents/",
  forget: "report",
  check: {
    name: "agents",
    fix: (home) => edit(home, home.path("agents")),
    async runWithSettings(home, settings) {
      const { agents, problems } = await loadAgents(home);
      const folder = home.path("agents");
      const faults = problems.map((problem) => {
        const file = /^\/.*?\.md\b/i.exec(problem.message.split(folder)[1] ?? "")?.[0] ?? "";
        return fail(explain(problem), edit(home, folder + file));
      });
      for (const { name, model } of agents) {
        try {
          if (model) modelInUse(home, settings, model);
        } catch (error) {
          faults.push(
            fail(`${name} asks for ${model}. ${explain(error)}`, edit(home, `${folder}/${name}.md`)),
          );
        }
      }
      if (faults.length > 0) return faults.map((outcome) => ({ check: "agents", ...outcome }));
      return agents.length > 0 ? ok(`${counted(agents.length, "agent")}.`) : skip("There is none.");
    },
  },
};
