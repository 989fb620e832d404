import { SENTINEL } from "@mnemo/cross-modal";
import type { Turn } from "@mnemo/memory";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import { newTurn } from "../../core/server/turns.js";
import type { MessageOfType } from "../../core/shared/wire.js";
import type { VoiceCalls } from "./calls.js";

/** Makes spoken words a turn, which asks no model. */
export function transcribe(
  hearth: Uses<"conversation" | "log" | "now" | "permissions" | "settings">,
  calls: VoiceCalls,
  frontend: Frontend,
  message: MessageOfType<"transcript">,
): void {
  // Neither silence nor a hand-over that comes back as a transcript is a turn, but its sender must not send it again.
  if (message.text.trim() === "" || message.text.includes(SENTINEL)) {
    if (message.id) frontend.send({ type: "ack", id: message.id });
    return;
  }
  calls.spoken(frontend, message.call);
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
function spokenAt(hearth: Uses<"log" | "now">, ageMs: number): string {
  const last = Date.parse(hearth.log.tail({ turns: 1, bytes: 0 })[0]?.turn.ts ?? "") || 0;
  const now = hearth.now().getTime();
  return new Date(Math.min(now, Math.max(last, now - ageMs))).toISOString();
}
