import * as z from "zod";

// Servers leave fields out, send null and add kinds of their own. None of that may cost a reply.
// Each has a default as well as a catch, since building zod's error for a missing field would delay every token.
export const maybe = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);
export const list = <T extends z.ZodType>(schema: T) =>
  z
    .array(schema)
    .default(() => [])
    .catch([]);
export const text = z.string().default("").catch("");
export const count = z.number().nonnegative().default(0).catch(0);

export const TICKS_PER_DOLLAR = 1e10;
