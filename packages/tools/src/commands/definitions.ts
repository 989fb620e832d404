import * as z from "zod";
import { CommandError } from "./error.js";
import type { CommandDescription, Values } from "./messages.js";

export interface CommandDefinition {
  description?: string;
  request?: z.ZodType<unknown, Values>;
  response?: z.ZodType;
}

/** Definitions by id. Both ends of a channel can import one such table. */
export type Commands = Record<string, CommandDefinition>;

type Input<D, Part extends string, Otherwise> =
  D extends Record<Part, z.ZodType> ? z.input<D[Part]> : Otherwise;
type Output<D, Part extends string, Otherwise> =
  D extends Record<Part, z.ZodType> ? z.output<D[Part]> : Otherwise;

export type CommandHandler<D> = (
  request: Output<D, "request", Values>,
) => Input<D, "response", unknown> | Promise<Input<D, "response", unknown>>;
export type CommandArguments<D> = D extends { request: z.ZodType } ? [z.input<D["request"]>] : [Values?];
export type CommandResult<D> = Output<D, "response", unknown>;

type Prefixed<P extends string, C> = { [Id in keyof C & string as `${P}.${Id}`]: C[Id] };

/** The table as it is seen through a channel with this `commandPrefix`. */
export function prefixed<P extends string, C extends Commands>(prefix: P, commands: C): Prefixed<P, C> {
  const entries = Object.entries(commands).map(([id, definition]) => [`${prefix}.${id}`, definition]);
  return Object.fromEntries(entries);
}

export function describe(
  id: string,
  { description, request, response }: CommandDefinition,
): CommandDescription {
  const schema = {
    request: request && z.toJSONSchema(request, { io: "input", unrepresentable: "any" }),
    response: response && z.toJSONSchema(response, { io: "output", unrepresentable: "any" }),
  };
  return { id, description, schema };
}

/** Wraps a handler so that what goes in and what comes out are held to the definition. */
export function checked(
  id: string,
  { request, response }: CommandDefinition,
  handler: (request: unknown) => unknown,
): (values: Values) => Promise<unknown> {
  async function check(
    schema: z.ZodType | undefined,
    value: unknown,
    code: CommandError["code"],
    what: string,
  ) {
    const parsed = await schema?.safeParseAsync(value);
    if (parsed?.error)
      throw new CommandError(code, `The ${what} of ${id} is wrong:\n${z.prettifyError(parsed.error)}`);
    return parsed ? parsed.data : value;
  }
  return async (values) => {
    const result = await handler(await check(request, values, "invalid_request", "request"));
    return check(response, result, "internal_error", "result");
  };
}
