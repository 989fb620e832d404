import type { FormField } from "@mnemo/ipc-protocol";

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
