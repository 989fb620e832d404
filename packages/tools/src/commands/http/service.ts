import { parseOrUndefined } from "@mnemo/home/internal/portable";
import { type CommandDescription, type CommandRequest, isRequest, messageSchema } from "../messages.js";

// What every `/cmd` service answers, whichever HTTP server it runs on.

/** The body of `GET /cmds.json`. */
export const commandList = (commands: CommandDescription[]) => ({ cmdschema: "1.0.0", commands });

/** The answer to a body that is not a cmd-ipc message. */
export const invalidMessage = (issues: { message: string }[]) =>
  ({ status: 400, refusal: { error: "Invalid message format", issues } }) as const;

/** Checks the body of `POST /cmd`. A caller may post a response, which gets status 200 and has no `request`. */
export function readPosted(
  body: string,
): { status: 200; request: CommandRequest | undefined } | { status: 400 | 403; refusal: object } {
  const value = parseOrUndefined(body);
  if (value === undefined) return invalidMessage([{ message: "The body is not valid JSON." }]);
  const { data: message, error } = messageSchema.safeParse(value);
  if (!message) return invalidMessage(error.issues);
  if (/^(list|execute)\./.test(message.type))
    return { status: 200, request: isRequest(message) ? message : undefined };
  return { status: 403, refusal: { error: `Message type ${message.type} is not allowed` } };
}
