import { expect, it } from "vitest";
import { fillForm } from "../src/asking/form.js";

const schema = {
  required: ["name"],
  properties: {
    name: { type: "string" },
    age: { type: "integer", minimum: 0 },
    tea: {
      type: "string",
      oneOf: [
        { const: "s", title: "Sencha" },
        { const: "a", title: "Assam" },
      ],
    },
    days: { type: "array", items: { enum: ["mon", "tue"] } },
    milk: { type: "boolean", default: false },
    note: { type: "string" },
  },
};

it("asks again until each answer fits", async () => {
  const typed = ["", "Ada", "1.5", "-1", "36", "3", "assam", "2, mon", "", ""];
  const content = await fillForm(
    schema,
    async () => typed.shift(),
    () => {},
  );
  expect(content).toEqual({ name: "Ada", age: 36, tea: "a", days: ["tue", "mon"], milk: false });
});

it("gives up at the end of input", async () => {
  expect(
    await fillForm(
      schema,
      async () => undefined,
      () => {},
    ),
  ).toBeUndefined();
});
