import * as z from "zod";
import { defineTool, type Tool } from "../tool.js";

const MARKS = { pending: "[ ]", in_progress: "[>]", done: "[x]" };
const task = z.object({
  text: z.string().min(1).max(500),
  status: z.enum(["pending", "in_progress", "done"]),
});
const list = z.object({ tasks: z.array(task).max(100).optional() });

export type Task = { text: string; status: "pending" | "in_progress" | "done" };

export const taskList = (kept: Task[]): Tool =>
  defineTool({
    name: "task_list",
    description: "Your checklist for long work. `tasks` replaces it; without them it is shown.",
    input: list,
    run({ tasks }) {
      if (tasks) kept.splice(0, kept.length, ...tasks);
      const lines = kept.map(({ text, status }) => `${MARKS[status]} ${text}`);
      return lines.join("\n") || "The list is empty.";
    },
  });
