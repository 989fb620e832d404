import { modelInUse } from "@mnemo/hearth-core";
import type { Home, LiveSettings } from "@mnemo/home";
import { loadAgents } from "@mnemo/tools";
import { counted, explain, type Finding, fail, ok, skip } from "./finding.js";
import { edit } from "./privacy.js";

/** Reads each file in `agents/`, and sees that the model which it names has a provider and a key. */
export async function checkAgents(home: Home, settings: LiveSettings): Promise<Finding[]> {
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
      faults.push(fail(`${name} asks for ${model}. ${explain(error)}`, edit(home, `${folder}/${name}.md`)));
    }
  }
  const sound = agents.length > 0 ? ok(`${counted(agents.length, "agent")}.`) : skip("There is none.");
  return (faults.length > 0 ? faults : [sound]).map((outcome) => ({ check: "agents", ...outcome }));
}
