import * as z from "zod";
import { defineTool, type Tool } from "../tool.js";

const question = z.object({
  question: z.string().min(1),
  choices: z.array(z.string().min(1)).max(20).optional(),
});

export const askUser = (): Tool =>
  defineTool({
    name: "ask_user",
    description: "Asks the user a question in the middle of a task, and waits for the answer.",
    input: question,
    async run({ question: message, choices }, signal, { user }) {
      const answer = { type: "string", title: "Answer", ...(choices?.length && { enum: choices }) };
      const schema = { type: "object", properties: { answer }, required: ["answer"] };
      const reply = await user.ask({ from: "ask_user", message, schema }, signal);
      if (reply.action === "accept") return `The user answered: ${reply.content?.answer ?? ""}`;
      return reply.action === "decline"
        ? "The user declined to answer."
        : "No answer came. Ask in your reply.";
    },
  });
