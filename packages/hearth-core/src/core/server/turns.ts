import { randomUUID } from "node:crypto";
import { MnemoError } from "@mnemo/home";
import type { Turn } from "@mnemo/memory";
import type { Internals, Uses } from "../feature/core.js";
import type { Frontend } from "../frontends/frontends.js";
import { pastLimit } from "../shared/limits.js";
import type { MessageOfType } from "../shared/wire.js";

/** Makes a typed message a turn, to be answered. */
export function submit(
  hearth: Internals<"attachments" | "conversation" | "hooks" | "now" | "permissions" | "settings">,
  frontend: Frontend,
  message: MessageOfType<"message">,
): void {
  const { conversation, attachments, settings } = hearth;
  const files = message.attachments ?? [];
  if (message.content.trim() === "" && files.length === 0) {
    throw new MnemoError("The message is empty.", { code: "empty_message", hint: "Write something first." });
  }
  if (conversation.state.queue.length >= settings.lastGood.limits.queued_messages) {
    throw pastLimit(hearth.settings, "Too many messages are waiting", "queued_messages");
  }
  const save = message.save ?? true;
  if (save) for (const feature of hearth.hooks) feature.onTyped?.();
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

/** A user's turn with this text, checked against the limit and with its secrets removed. */
export function newTurn(
  hearth: Uses<"now" | "settings">,
  frontend: Frontend,
  id: string | undefined,
  text: string,
): Turn {
  if (Buffer.byteLength(text) > hearth.settings.lastGood.limits.message_bytes) {
    throw pastLimit(hearth.settings, "That message is too long", "message_bytes");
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

function withoutSecrets(hearth: Uses<"settings">, frontend: Frontend, text: string, what: string): string {
  const redacted = hearth.settings.redactor.redact(text);
  if (redacted !== text) {
    const message = `${what} held a key, token or password, which is kept and sent as [redacted].`;
    frontend.send({ type: "notice", code: "secret_removed", message });
  }
  return redacted;
}
