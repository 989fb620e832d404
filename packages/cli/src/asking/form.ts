import * as z from "zod";

type Value = string | number | boolean | string[];

const option = z.object({ const: z.string(), title: z.string().optional() });
const choices = { enum: z.array(z.string()), oneOf: z.array(option), anyOf: z.array(option) };
const fieldSchema = z
  .object({
    ...choices,
    type: z.string(),
    title: z.string(),
    description: z.string(),
    default: z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]),
    items: z.object(choices).partial(),
    minimum: z.number(),
    maximum: z.number(),
  })
  .partial();
const formSchema = z.object({
  properties: z.record(z.string(), fieldSchema).default({}),
  required: z.array(z.string()).default([]),
});
type Field = z.infer<typeof fieldSchema>;

/** Asks for each field of a flat JSON Schema, until it has a fitting value. `undefined` means that the user gave up. */
export async function fillForm(
  schema: unknown,
  read: (prompt: string) => Promise<string | undefined>,
  show: (line: string) => void,
): Promise<Record<string, Value> | undefined> {
  const { properties, required } = formSchema.parse(schema ?? {});
  const content: Record<string, Value> = {};
  for (const [name, field] of Object.entries(properties)) {
    if (field.description) show(field.description);
    for (const [index, one] of optionsOf(field).entries()) show(`  ${index + 1}. ${one.title ?? one.const}`);
    for (;;) {
      const typed = await read(
        `${field.title ?? name}${field.type === "boolean" ? " (yes or no)" : ""}${field.default === undefined ? "" : ` [${field.default}]`}: `,
      );
      if (typed === undefined) return undefined;
      const value = typed === "" ? field.default : parseValue(typed, field);
      if (value !== undefined) content[name] = value;
      if (value !== undefined || (typed === "" && !required.includes(name))) break;
      show(`Type ${expected(field)}, or Ctrl+D to cancel.`);
    }
  }
  return content;
}

function optionsOf(field: Field): z.infer<typeof option>[] {
  const listed = field.items ?? field;
  return listed.oneOf ?? listed.anyOf ?? listed.enum?.map((value) => ({ const: value })) ?? [];
}

function parseValue(typed: string, field: Field): Value | undefined {
  const { type, minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = field;
  const options = optionsOf(field);
  const choose = (word: string): string | undefined => {
    if (options.length === 0) return word;
    const named = options.find((one) =>
      [one.const, one.title].some((text) => text?.toLowerCase() === word.toLowerCase()),
    );
    return (named ?? options[Number(word) - 1])?.const;
  };
  if (type === "boolean") return z.stringbool().safeParse(typed).data;
  if (type === "number" || type === "integer") {
    return (type === "integer" ? z.int() : z.number()).min(minimum).max(maximum).safeParse(Number(typed))
      .data;
  }
  if (type !== "array") return choose(typed);
  const chosen = typed.split(",").map((word) => choose(word.trim()));
  return chosen.every((one) => one !== undefined) ? chosen : undefined;
}

function expected(field: Field): string {
  const { type, minimum, maximum } = field;
  if (type === "boolean") return "yes or no";
  if (type === "array") return "your choices, with commas between";
  if (type !== "number" && type !== "integer")
    return optionsOf(field).length > 0 ? "one of those" : "an answer";
  const range = `${minimum === undefined ? "" : ` from ${minimum}`}${maximum === undefined ? "" : ` up to ${maximum}`}`;
  return `a ${type === "integer" ? "whole " : ""}number${range}`;
}
