import { randomUUID } from "node:crypto";
import { SENTINEL } from "@mnemo/cross-modal";
import { MnemoError } from "@mnemo/home";
import type { ClientMessage, Decoded } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import { runCommand } from "../commands/run.js";
import { refusal } from "../conversation/machine.js";
import { showHostedCall } from "../voice/seen.js";
import { toProblem } from "../wire.js";
import type { ServerContext } from "./context.js";
import type { Frontend } from "./frontends.js";
import { notify } from "./inbox.js";

type Of<Type> = Extract<ClientMessage, { type: Type }>;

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
      hearth.conversation.cancel(frontend.id, message.id);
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
      const call = { tool: message.tool, arguments: args, result: "", mode: "voice" } as const;
      hearth.records.toolCall(call, hearth.settings.redactor);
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

function submit(hearth: ServerContext, frontend: Frontend, message: Of<"message">): void {
  const { conversation, attachments, settings } = hearth;
  const files = message.attachments ?? [];
  if (message.content.trim() === "" && files.length === 0) {
    throw new MnemoError("The message is empty.", { code: "empty_message", hint: "Write something first." });
  }
  if (conversation.state.queue.length >= settings.lastGood.limits.queued_messages) {
    throw pastLimit(hearth, "Too many messages are waiting", "queued_messages");
  }
  const save = message.save ?? true;
  if (save) hearth.calls.typed();
  const turn: Turn = {
    ...newTurn(hearth, frontend, message.id, message.content),
    person: (frontend.device === undefined && message.person?.trim()) || frontend.person,
  };
  if (files.length > 0) {
    turn.attachments = files.map((file) => attachments.store(file, { save, redactor: settings.redactor }));
  }
  conversation.submit({
    kind: save ? "message" : "unsaved",
    turn,
    replyId: randomUUID(),
    from: frontend.id,
    permissions: frontend.permissions,
  });
}

function transcribe(hearth: ServerContext, frontend: Frontend, message: Of<"transcript">): void {
  // Neither silence nor a hand-over that comes back as a transcript is a turn, but its sender must not send it again.
  if (message.text.trim() === "" || message.text.includes(SENTINEL)) {
    if (message.id) frontend.send({ type: "ack", id: message.id });
    return;
  }
  hearth.calls.spoken(frontend, message.call);
  const isUser = /^(user|human)$/i.test(message.role);
  const turn: Turn = {
    ...newTurn(hearth, frontend, message.id, message.text),
    mode: "voice",
    ...(isUser ? { person: frontend.person } : { role: "agent" }),
    ...(message.interrupted && { interrupted: true }),
  };
  hearth.conversation.transcribe(turn, frontend.id);
}

function newTurn(hearth: ServerContext, frontend: Frontend, id: string | undefined, text: string): Turn {
  if (Buffer.byteLength(text) > hearth.settings.lastGood.limits.message_bytes) {
    throw pastLimit(hearth, "That message is too long", "message_bytes");
  }
  const redacted = hearth.settings.redactor.redact(text);
  if (redacted !== text) {
    const message = "Your message held a known key or token, which is kept and sent as [redacted].";
    frontend.send({ type: "notice", code: "secret_removed", message });
  }
  return {
    role: "user",
    text: redacted,
    ts: hearth.now().toISOString(),
    mode: "text",
    id: id ?? randomUUID(),
    channel: frontend.channel,
  };
}

function pastLimit(
  { settings }: ServerContext,
  fault: string,
  key: "line_bytes" | "message_bytes" | "queued_messages",
): MnemoError {
  const limit = settings.lastGood.limits[key];
  const mebibytes = limit / 2 ** 20;
  const amount =
    key === "queued_messages" ? limit : Number.isInteger(mebibytes) ? `${mebibytes} MiB` : `${limit} bytes`;
  return new MnemoError(`${fault}: the limit is ${amount}.`, {
    code: "limit_exceeded",
    hint: `Send less at a time, or raise ${key} under [limits] in config.toml.`,
  });
}
