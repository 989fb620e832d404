import { randomUUID } from "node:crypto";
import { SENTINEL } from "@mnemo/cross-modal";
import { MnemoError } from "@mnemo/home";
import type { ClientMessage } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import type { ServerContext } from "./context.js";
import type { Frontend } from "./frontends.js";
import { pastLimit } from "./limits.js";

type Of<Type> = Extract<ClientMessage, { type: Type }>;

/** Makes a typed message a turn, to be answered. */
export function submit(hearth: ServerContext, frontend: Frontend, message: Of<"message">): void {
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
  hearth.permissions.noteUserText(turn.text);
  if (files.length > 0) {
    turn.attachments = files.map((file) => {
      const redact = (text: string): string => {
        hearth.permissions.noteUserText(text);
        return withoutSecrets(hearth, frontend, text, "Your attachment");
      };
      return attachments.store(file, { save, redact });
    });
  }
  conversation.submit({
    kind: save ? "message" : "unsaved",
    turn,
    replyId: randomUUID(),
    from: frontend.id,
    permissions: frontend.permissions,
  });
}

/** Makes spoken words a turn, which asks no model. */
export function transcribe(hearth: ServerContext, frontend: Frontend, message: Of<"transcript">): void {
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
    ...(message.age_ms !== undefined && { ts: spokenAt(hearth, message.age_ms) }),
  };
  if (isUser) hearth.permissions.noteUserText(turn.text);
  hearth.conversation.transcribe(turn, frontend.id);
}

/** Never before the last turn, so that the log's times stay in order. */
function spokenAt(hearth: ServerContext, ageMs: number): string {
  const last = Date.parse(hearth.log.tail({ turns: 1, bytes: 0 })[0]?.turn.ts ?? "") || 0;
  const now = hearth.now().getTime();
  return new Date(Math.min(now, Math.max(last, now - ageMs))).toISOString();
}

function newTurn(hearth: ServerContext, frontend: Frontend, id: string | undefined, text: string): Turn {
  if (Buffer.byteLength(text) > hearth.settings.lastGood.limits.message_bytes) {
    throw pastLimit(hearth, "That message is too long", "message_bytes");
  }
  return {
    role: "user",
    text: withoutSecrets(hearth, frontend, text, "Your message"),
    ts: hearth.now().toISOString(),
    mode: "text",
    id: id ?? randomUUID(),
    channel: frontend.channel,
  };
}

function withoutSecrets(hearth: ServerContext, frontend: Frontend, text: string, what: string): string {
  const redacted = hearth.settings.redactor.redact(text);
  if (redacted !== text) {
    const message = `${what} held a key, token or password, which is kept and sent as [redacted].`;
    frontend.send({ type: "notice", code: "secret_removed", message });
  }
  return redacted;
}
