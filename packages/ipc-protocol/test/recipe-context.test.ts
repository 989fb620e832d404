import { expect, it } from "vitest";
import { parseRecipeContext } from "../src/describe/recipes.js";

it.each([
  ["{folder: src}", /double quotes, which the shell/],
  ["{“folder”: “src”}", /curly quote/],
  ['{"folder": "src",}', /position 17/],
  ["[]", /^Expected a JSON object/],
])("says what is wrong with the context %s", (text, cause) => {
  expect(() => parseRecipeContext(text)).toThrow(cause);
});
