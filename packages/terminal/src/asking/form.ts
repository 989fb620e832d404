import { type FormField, formFields, type QuestionRequest } from "@mnemo/ipc-protocol";
import * as z from "zod";
import { isYes } from "../lines/ask.js";

type Value = string | number | boolean | string[];

export type Question = Pick<QuestionRequest, "from" | "message" | "schema" | "url">;
export type Answer = { action: "accept"; content?: Record<string, Value> } | { action: "decline" | "cancel" };

/** Resolves to `undefined` at the end of input, or once the question is withdrawn. */
export type ReadLine = (prompt: string) => Promise<string | undefined>;

/** How long the keyboard must rest before a key counts as meant for a question that has just come. */
export const REST_MILLISECONDS = 600;

/** Asks for a question's fields or, where that gives no content, for a yes. */
export async function readAnswer(
  { schema, url }: Question,
  read: ReadLine,
  show: (line: string) => void,
): Promise<Answer> {
  const content = await fillForm(url === undefined ? schema : undefined, read, show);
  if (content === undefined) return { action: "cancel" };
  if (Object.keys(content).length > 0) return { action: "accept", content };
  const typed = await read(url ? "Will you open that page? [y/N] " : "Go on? [y/N] ");
  if (!isYes(typed)) return { action: typed === undefined ? "cancel" : "decline" };
  return url === undefined ? { action: "accept", content } : { action: "accept" };
}

/** Asks for each field of a flat JSON Schema, until it has a fitting value. `undefined` means that the user gave up. */
export async function fillForm(
  schema: unknown,
  read: ReadLine,
  show: (line: string) => void,
): Promise<Record<string, Value> | undefined> {
  const content: Record<string, Value> = {};
  for (const field of formFields(schema)) {
    const { name } = field;
    if (field.description) show(field.description);
    for (const [index, one] of field.options.entries()) show(`  ${index + 1}. ${one.title ?? one.const}`);
    for (;;) {
      const typed = await read(
        `${field.title ?? name}${field.type === "boolean" ? " (yes or no)" : ""}${field.default === undefined ? "" : ` [${field.default}]`}: `,
      );
      if (typed === undefined) return undefined;
      const value = typed === "" ? field.default : parseValue(typed, field);
      if (value !== undefined) content[name] = value;
      if (value !== undefined || (typed === "" && !field.required)) break;
      show(`Type ${expected(field)}, or Ctrl+D to cancel.`);
    }
  }
  return content;
}

function parseValue(typed: string, field: FormField): Value | undefined {
  const { type, options, minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = field;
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

function expected(field: FormField): string {
  const { type, minimum, maximum } = field;
  if (type === "boolean") return "yes or no";
  if (type === "array") return "your choices, with commas between";
  if (type !== "number" && type !== "integer") return field.options.length > 0 ? "one of those" : "an answer";
  const range = `${minimum === undefined ? "" : ` from ${minimum}`}${maximum === undefined ? "" : ` up to ${maximum}`}`;
  return `a ${type === "integer" ? "whole " : ""}number${range}`;
}
