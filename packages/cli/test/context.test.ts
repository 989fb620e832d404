import { expect, it } from "vitest";
import { parseContext } from "../src/commands/tools/recipe.js";

it.each([
  ["{folder: src}", /double quotes, which the shell/],
  ["{“folder”: “src”}", /curly quote/],
  ['{"folder": "src",}', /position 17/],
  ["[]", /^Expected a JSON object/],
])("says what is wrong with the context %s", (text, cause) => {
  expect(() => parseContext(text)).toThrow(cause);
});
