import * as z from "zod";

/** Who may send a command: only a frontend with the host's own token, or a paired device too. */
export type Access = "host" | "device";

/**
 * Defines a command once for the hearth, every client and the published schema.
 *
 * @example
 * defineCommand("delete_timer", {
 *   description: "Deletes a timer.",
 *   access: "device",
 *   input: { id },
 *   result: z.object({ deleted: z.boolean() }),
 * });
 */
export function defineCommand<
  const Name extends string,
  Input extends z.ZodRawShape,
  Result extends z.ZodType,
>(
  name: Name,
  definition: {
    description: string;
    /** A function decides by what the command asks for. */
    access: Access | ((input: z.infer<z.ZodObject<Input>>) => Access);
    input: Input;
    result: Result;
  },
) {
  const { description, access, input, result } = definition;
  const schema = z.object({ name: z.literal(name), ...input }).describe(description);
  return { name, schema, result, access: access as Access | ((command: object) => Access) };
}
