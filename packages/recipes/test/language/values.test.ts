import fc from "fast-check";
import { expect, it } from "vitest";
import { seeded } from "../../../../test/support/seeded.js";
import { evaluate } from "../../src/language/condition.js";
import { parseModelJson } from "../../src/language/model-json.js";
import { itemsOf, render, resolve } from "../../src/language/template.js";

const values = {
  a: { b: [1, "{{n}} $&"], no: false },
  n: 10,
  empty: "",
  yes: "True\n",
  sly: "x' or '1' == '1",
};

it("puts values in once", () => {
  expect(render("{{a.b.1}} {{ n }} {{a.b}} {{empty.x}}.", values)).toBe('{{n}} $& 10 [1,"{{n}} $&"] .');
  expect(resolve({ list: "{{a.b}}", text: "n={{n}}" }, values)).toEqual({ list: values.a.b, text: "n=10" });
  expect(itemsOf("{{t}}", { t: "a b\r\n\n c\n" })).toEqual(["a b", " c"]);
  expect(() => render("{{a.constructor}}", values)).toThrow("has no value");
});

it.each([
  ["{{a.no}} == 'false'", true],
  ["{{yes}} == true", true],
  ["{{n}} > 9 and {{n}} <= 10.0", true],
  ["{{n}} < 9 or {{n}} >= 11", false],
  ["'1.10' == '1.1'", false],
  ["{{sly}} == 'x' or '{{sly}}' == 'x'", false],
  ["not {{empty}} and not {{n}} != 10", true],
  ["{{empty}} != '' and {{empty}} > 1", false],
])("judges %s", (condition, expected) => expect(evaluate(condition, values)).toBe(expected));

it.each([
  "{{n}} = 1",
  "(true",
  "n == 1",
  "'a",
  "1 < 2 < 3",
  "process.exit()",
  "(".repeat(1e4),
  "{{yes}} > 1",
])("refuses a faulty condition (%#)", (condition) =>
  expect(() => evaluate(condition, values)).toThrow(/condition|numbers/),
);

it("judges any run of a condition's pieces, or says what is wrong with it", () => {
  const words = [
    "{{n}}",
    "{{a.b}}",
    "{{sly}}",
    "{{none}}",
    "{{",
    "}}",
    "not",
    "and",
    "or",
    "true",
    "==",
    "<=",
  ];
  const pieces = fc.array(fc.constantFrom(...words, ...` ()'"\\!=-.1\né`), { maxLength: 7 });
  const holds = (some) => {
    try {
      expect(evaluate(some.join(""), values)).toBeTypeOf("boolean");
    } catch (error) {
      expect(error.message).toMatch(/condition|numbers|has no value/);
    }
  };
  fc.assert(fc.property(pieces, holds), seeded(500));
});

it("binds not, and, or and brackets as JavaScript does", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("true", "false"),
      tie("expression").map((inner) => `not ${inner}`),
      tie("expression").map((inner) => `(${inner})`),
      fc
        .tuple(tie("expression"), fc.constantFrom(" and ", " or "), tie("expression"))
        .map((all) => all.join("")),
    ),
  }));
  const inJavaScript = (text) =>
    new Function(`return ${text.replaceAll("not", "!").replaceAll("and", "&&").replaceAll("or", "||")}`)();
  fc.assert(
    fc.property(expression, (text) => evaluate(text, {}) === inJavaScript(text)),
    seeded(),
  );
});

it("finds JSON alone, fenced or among prose", () => {
  const wraps = fc.constantFrom(["", ""], ["See [1]:\n```json\n", "\n```\nDone."], ["It's ", ", I think."]);
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), wraps, (value, [before, after]) => {
      const json = JSON.stringify(value, undefined, 1);
      expect(parseModelJson(before + json + after)).toEqual(JSON.parse(json));
    }),
    seeded(40),
  );
  expect(() => parseModelJson('{"all": [{"a": 1}, {"a"')).toThrow("no JSON");
});
