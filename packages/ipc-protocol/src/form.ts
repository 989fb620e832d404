import * as z from "zod";

/** Built when a question comes, as the hearth loads this file and never needs it. */
function formSchema() {
  const option = z.object({ const: z.string(), title: z.string().optional() });
  const choices = { enum: z.array(z.string()), oneOf: z.array(option), anyOf: z.array(option) };
  const field = z
    .object({
      ...choices,
      type: z.string(),
      title: z.string(),
      description: z.string(),
      format: z.string(),
      default: z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]),
      items: z.object(choices).partial(),
      minimum: z.number(),
      maximum: z.number(),
      minLength: z.number(),
      maxLength: z.number(),
    })
    .partial();
  return z.object({
    properties: z.record(z.string(), field.catch({})).catch({}),
    required: z.array(z.string()).catch([]),
  });
}

export interface FormField {
  name: string;
  required: boolean;
  /** What there is to choose from, if anything: one of them or, for an array, any. */
  options: { const: string; title?: string }[];
  type?: string;
  title?: string;
  description?: string;
  format?: string;
  default?: string | number | boolean | string[];
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
}

/** The fields of a question's flat JSON Schema. One that cannot be understood is asked for as text. */
export function formFields(schema: unknown): FormField[] {
  const { properties, required } = formSchema().parse(schema ?? {});
  return Object.entries(properties).map(([name, each]) => {
    const listed = each.items ?? each;
    const options = listed.oneOf ?? listed.anyOf ?? listed.enum?.map((value) => ({ const: value })) ?? [];
    return { ...each, name, options, required: required.includes(name) };
  });
}
