import { expect, it } from "vitest";
import { workbench } from "./support.js";

it("asks the user, and says when nobody answers", async () => {
  const { call } = workbench();
  const args = { question: "Which?", choices: ["tea", "coffee"] };
  const user = {
    ask: async ({ schema }) => ({ action: "accept", content: { answer: schema.properties.answer.enum[1] } }),
  };
  expect(await call("ask_user", args, { user })).toBe("The user answered: coffee");
  expect(await call("ask_user", args)).toContain("No answer came");
});

it("keeps the task list from one reply to the next, in the array that it was given", async () => {
  const { call } = workbench();
  await call("task_list", {
    tasks: [
      { text: "Read", status: "done" },
      { text: "Write", status: "pending" },
    ],
  });
  expect(await call("task_list", {})).toBe("[x] Read\n[ ] Write");
  expect(await workbench().call("task_list", {})).toBe("The list is empty.");
});
