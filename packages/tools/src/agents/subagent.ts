import * as z from "zod";
import { fits, parseWildcard } from "../permissions/wildcard.js";
import { type CallContext, defineTool, type Tool } from "../tool.js";
import type { NamedAgent } from "./read.js";

const NAME = "subagent";
const MAX_DEPTH = 3;
const GENERAL =
  "Do the task that you are given, then report the result briefly. Only your last message is passed on.";
/** They belong to the conversation, which a sub-agent is not part of. */
const WITHHELD = ["ask_user", "task_list"];

export interface SubagentTask {
  instructions: string;
  prompt: string;
  /** All that it may call. It includes the next level's `subagent`, where there is one. */
  tools: Tool[];
  model?: string | undefined;
  /** 1 for a sub-agent of the conversation. */
  depth: number;
}

export interface SubagentOptions {
  agents: readonly NamedAgent[];
  /** The caller's depth: 0 for the conversation. */
  depth: number;
  /** The caller's tools. A sub-agent never has more. */
  offered(): readonly Tool[];
  /** Runs the task in a context of its own, with each call going through the policy. Resolves to its report. */
  run(task: SubagentTask, signal: AbortSignal, context: CallContext): Promise<string>;
}

const input = z.object({
  prompt: z.string().min(1).describe("The whole task: it sees nothing of this conversation."),
  agent: z.string().optional(),
  tools: z.array(z.string()).optional().describe("Limits it to these tools."),
});

const matches = (pattern: string, name: string): boolean =>
  fits(parseWildcard(pattern.toLowerCase()), name.toLowerCase());

/** The `subagent` tool, with which a model hands a task to another that has some of its tools. */
export function subagentTool(options: SubagentOptions): Tool {
  const { agents } = options;
  const listed = agents.map(({ name, description }) => `\n- ${name}: ${description}`).join("");
  return defineTool({
    name: NAME,
    description: `Hands a task to a sub-agent and returns its report.${listed && ` Named agents:${listed}`}`,
    input,
    async run({ prompt, agent: name, tools: wanted }, signal, context) {
      const depth = options.depth + 1;
      if (depth > MAX_DEPTH) throw new Error(`Sub-agents go only ${MAX_DEPTH} deep. Do this task yourself.`);
      const agent = agents.find((each) => each.name.toLowerCase() === name?.toLowerCase());
      if (name && !agent) {
        const known = agents.map((each) => each.name).join(", ") || "none";
        throw new Error(
          `There is no agent named ${name}. Named agents: ${known}. Leave it out for a general one.`,
        );
      }
      const isGiven = (tool: string): boolean =>
        [agent?.tools, wanted].every((list) => list?.some((pattern) => matches(pattern, tool)) ?? true);
      const own = options
        .offered()
        .filter((tool) => tool.name !== NAME && !WITHHELD.includes(tool.name) && isGiven(tool.name));
      const next =
        depth < MAX_DEPTH && isGiven(NAME) ? [subagentTool({ ...options, depth, offered: () => own })] : [];
      const instructions = agent?.instructions ?? GENERAL;
      const task = { instructions, prompt, tools: [...own, ...next], model: agent?.model, depth };
      return (await options.run(task, signal, context)) || "The sub-agent ended without a report.";
    },
  });
}
