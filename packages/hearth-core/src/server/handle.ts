import { MnemoError } from "@mnemo/home";
import type { ClientMessage, Decoded } from "@mnemo/ipc-protocol";
import { runCommand } from "../commands/run.js";
import { refusal } from "../conversation/machine.js";
import { cancelReply } from "../reply/cancel.js";
import { showHostedCall } from "../voice/seen.js";
import { toProblem } from "../wire.js";
import type { ServerContext } from "./context.js";
import type { Frontend } from "./frontends.js";
import { notify } from "./inbox.js";
import { pastLimit } from "./limits.js";
import { submit, transcribe } from "./turns.js";

/** Acts on one line from a connected frontend. Whatever is refused gets an `error`, and the connection stays. */
export function handle(hearth: ServerContext, frontend: Frontend, decoded: Decoded<ClientMessage>): void {
  const message = decoded.kind === "message" ? decoded.message : undefined;
  const carrier = message ?? decoded;
  const id = "id" in carrier ? carrier.id : undefined;
  const refuse = (error: unknown): void => {
    const problem = toProblem(error);
    problem.message = hearth.settings.redactor.redact(problem.message);
    // It may have been the answer to a call, which would otherwise wait for its time limit.
    if (id !== undefined && !message)
      hearth.frontendTools.settle(
        frontend,
        id,
        new Error(`The frontend's answer was refused. ${problem.message}`),
      );
    const awaitsReply = message?.type === "message" || decoded.kind === "too-long";
    if (!awaitsReply) frontend.send({ type: "error", ...problem, id });
    else for (const reply of refusal(hearth.conversation.state, problem, id)) frontend.send(reply);
  };
  try {
    if (decoded.kind === "too-long") throw pastLimit(hearth, "That line is too long", "line_bytes");
    if (decoded.kind === "invalid") {
      const hint = "Send one JSON object a line, in the form that the protocol's schema gives.";
      throw new MnemoError(`Bad message: ${decoded.reason}.`, { code: "bad_message", hint });
    }
    if (message) act(hearth, frontend, message)?.catch(refuse);
  } catch (error) {
    refuse(error);
  }
}

function act(hearth: ServerContext, frontend: Frontend, message: ClientMessage): Promise<void> | undefined {
  switch (message.type) {
    case "message":
      submit(hearth, frontend, message);
      break;
    case "transcript":
      transcribe(hearth, frontend, message);
      break;
    case "cancel":
      cancelReply(hearth, frontend, message.id);
      break;
    case "command":
      return runCommand(hearth, frontend, message.command).then((data) =>
        frontend.send({ type: "result", id: message.id, data }),
      );
    case "notify":
      return notify(hearth, message).then(() => {
        if (message.id) frontend.send({ type: "ack", id: message.id });
      });
    case "tool_call": {
      const args =
        typeof message.arguments === "string" ? message.arguments : JSON.stringify(message.arguments ?? {});
      hearth.records.toolCall(
        { origin: "voice", save: true },
        { name: message.tool, arguments: args, result: "" },
      );
      if (hearth.calls.holds(frontend)) showHostedCall(hearth, message.tool, args);
      break;
    }
    case "voice_request":
      return hearth.calls.request(frontend, message);
    case "voice_start":
      hearth.calls.start(frontend, message);
      break;
    case "stop_voice":
    case "voice_stop":
      hearth.calls.stop(frontend, message);
      if (message.id) frontend.send({ type: "ack", id: message.id });
      break;
    case "consent":
    case "answer":
      hearth.desk.hear(frontend, message);
      break;
    case "tool_return": {
      const { id, text, ok, images } = message;
      hearth.frontendTools.settle(frontend, id, {
        text: text || "[No output]",
        isError: ok === false,
        images,
      });
      break;
    }
    case "ping":
      frontend.send({ type: "pong" });
      break;
    case "disconnect":
      hearth.frontendTools.leave(frontend);
      hearth.calls.leave(frontend);
      frontend.close();
  }
  return undefined;
}
