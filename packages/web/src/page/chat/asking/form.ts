import type { FormField } from "@mnemo/ipc-protocol";
import type { AnswerDraft } from "./answer-drafts.js";

type Value = string | number | boolean | string[];

/** The answer, from a form whose controls are named by their field's position. */
export function contentOf(fields: FormField[], data: FormData): Record<string, Value> {
  const entries = fields.flatMap(({ name, type }, at): [string, Value][] => {
    const given = data.getAll(String(at)).map(String);
    const [first] = given;
    if (type === "boolean") return [[name, first !== undefined]];
    if (type === "array") return [[name, given.filter(Boolean)]];
    return first ? [[name, type === "number" || type === "integer" ? Number(first) : first]] : [];
  });
  return Object.fromEntries(entries);
}

export function draftOf(fields: FormField[], data: FormData): AnswerDraft {
  const content = contentOf(fields, data);
  const filled = fields.filter(({ name }) => String(content[name] ?? "") !== "");
  const typed = filled.some(
    (field) =>
      field.options.length === 0 && field.type !== "boolean" && content[field.name] !== field.default,
  );
  const lines = filled.map(
    ({ name, title }) => `${fields.length > 1 ? `${title ?? name}: ` : ""}${content[name]}`,
  );
  return {
    entries: [...data].map(([name, value]) => [name, String(value)]),
    text: typed ? lines.join("\n") : "",
  };
}
