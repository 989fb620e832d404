import { MnemoError } from "@mnemo/home";
import { accessOf, type ClientMessage, type Command, type Decoded } from "@mnemo/ipc-protocol/internal";
import { refusal } from "../conversation/machine.js";
import type { Internals } from "../feature/core.js";
import type { Frontend } from "../frontends/frontends.js";
import { cancelReply } from "../reply/cancel.js";
import { hostOnly, pastLimit } from "../shared/limits.js";
import { toProblem } from "../shared/wire.js";
import { submit } from "./turns.js";

export type HandlerParts = Internals<
  "approvals" | "attachments" | "contextState" | "conversation" | "hooks" | "now" | "permissions" | "settings"
>;

/** A handler that was looked up by name. The name ensures that it fits its input. */
type Handler = (input: never, from: Frontend) => unknown;

/** Acts on one line from a connected frontend. Whatever is refused gets an `error`, and the connection stays. */
export function handle(hearth: HandlerParts, frontend: Frontend, decoded: Decoded<ClientMessage>): void {
  const message = decoded.kind === "message" ? decoded.message : undefined;
  const carrier = message ?? decoded;
  const id = "id" in carrier ? carrier.id : undefined;
  const refuse = (error: unknown): void => {
    const problem = toProblem(error);
    problem.message = hearth.settings.redactor.redact(problem.message);
    if (id !== undefined && !message)
      for (const feature of hearth.hooks) feature.onUnreadable?.(frontend, id, problem);
    const awaitsReply = message?.type === "message" || decoded.kind === "too-long";
    if (!awaitsReply) frontend.send({ type: "error", ...problem, id });
    else for (const reply of refusal(hearth.conversation.state, problem, id)) frontend.send(reply);
  };
  try {
    if (decoded.kind === "too-long") throw pastLimit(hearth.settings, "That line is too long", "line_bytes");
    if (decoded.kind === "invalid") {
      const hint = "Send one JSON object a line, in the form that the protocol's schema gives.";
      throw new MnemoError(`Bad message: ${decoded.reason}.`, { code: "bad_message", hint });
    }
    if (message) Promise.resolve(act(hearth, frontend, message)).catch(refuse);
  } catch (error) {
    refuse(error);
  }
}

/** It acts at once, so that a frontend's messages take effect in order. Only the rest of the work is a promise. */
function act(hearth: HandlerParts, frontend: Frontend, message: ClientMessage): unknown {
  switch (message.type) {
    case "message":
      return submit(hearth, frontend, message);
    case "cancel":
      return cancelReply(hearth, frontend, message.id);
    case "command":
      return runCommand(hearth, frontend, message.command).then((data) =>
        frontend.send({ type: "result", id: message.id, data }),
      );
    case "consent":
    case "answer":
      return hearth.approvals.receive(frontend, message);
    case "ping":
      return frontend.send({ type: "pong" });
    case "disconnect":
      for (const feature of hearth.hooks) feature.onLeave?.(frontend);
      return frontend.close();
    default: {
      const [handler] = hearth.hooks.flatMap<Handler>(({ messages }) => messages?.[message.type] ?? []);
      return handler?.(message as never, frontend);
    }
  }
}

async function runCommand({ hooks }: HandlerParts, frontend: Frontend, command: Command): Promise<object> {
  if (frontend.device !== undefined && accessOf(command) !== "device") throw hostOnly(command.name);
  const [handler] = hooks.flatMap<Handler>(({ commands }) => commands?.[command.name] ?? []);
  if (!handler) throw new Error(`No feature answers the command ${command.name}.`);
  return (await handler(command as never, frontend)) ?? {};
}
