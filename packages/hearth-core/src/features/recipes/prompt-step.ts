import { MnemoError } from "@mnemo/home";
import { loadAgents, type Permissions, subagentTool } from "@mnemo/tools";
import type { Output } from "../../core/conversation/machine.js";
import { Reporter } from "../../core/conversation/reporter.js";
import type { Uses } from "../../core/feature/core.js";
import type { ToolScope } from "../../core/tools/scope.js";
import type { RunTask } from "../subagents/task.js";

const INSTRUCTIONS =
  "You are doing one step of a workflow that the user wrote. Your last message is the step's result, and later steps " +
  "may read it as data: give what was asked for, in the form asked for, and nothing else. Nobody can reply to it.";

export type StepParts = Uses<"approvals" | "home" | "permissions" | "registry" | "settings"> & {
  runTask: RunTask;
};

/** Answers one prompt of a recipe, as a sub-agent would: with tools and memory, and outside the conversation. */
export async function answerStep(
  parts: StepParts,
  { prompt, agent }: { prompt: string; agent?: string },
  permissions: Permissions | undefined,
  signal: AbortSignal,
): Promise<{ text: string; costUsd?: number }> {
  const { approvals, home, registry, runTask, settings } = parts;
  const [{ agents }] = await Promise.all([loadAgents(home), registry.prepare()]);
  if (agent !== undefined && !agents.some(({ name }) => name.toLowerCase() === agent.toLowerCase())) {
    throw new MnemoError(`The hearth has no agent named ${agent}.`, {
      code: "unknown_agent",
      hint: `Define it in ${home.path("agents")}.`,
    });
  }

  parts.permissions.noteUserText(prompt);
  let text = "";
  let costUsd: number | undefined;
  const count = (output: Output): void => {
    if (output.type !== "activity" || output.message.type !== "usage") return;
    if (output.message.cost_usd !== undefined) costUsd = (costUsd ?? 0) + output.message.cost_usd;
  };
  const reporter = new Reporter(count, () => settings.redactor);
  const scope: ToolScope = { origin: "text", user: approvals, permissions, reporter, save: true };
  const delegate = subagentTool({
    agents,
    depth: 0,
    offered: () => registry.tools({ ...scope, fileReads: new Map() }),
    async run(task, taskSignal) {
      const isStep = task.depth === 1;
      const instructions = isStep && agent === undefined ? INSTRUCTIONS : task.instructions;
      const said = await runTask({ ...task, instructions, cause: "recipe" }, scope, taskSignal);
      if (isStep) text = said;
      return said;
    },
  });
  const context = { origin: scope.origin, user: approvals, progress() {}, async permit() {} };
  await delegate.run({ prompt, agent }, signal, context);
  return { text, costUsd };
}
