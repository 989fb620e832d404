import { randomUUID } from "node:crypto";
import { MnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { turnsAfter } from "../../core/context/messages.js";
import type { Uses } from "../../core/feature/core.js";
import { defineFeature } from "../../core/feature/feature.js";
import type { Frontend } from "../../core/frontends/frontends.js";

const RETRY_REACH = { turns: 256, bytes: 16 * 1024 * 1024 };

type ControlParts = Uses<"contextState" | "conversation" | "frontends" | "log">;

/** The commands that steer the conversation and the hearth itself. */
export const control = defineFeature({
  uses: ["about", "contextState", "conversation", "frontends", "home", "log", "models", "stop"],
  start: (core) => ({
    commands: {
      new: () => clearContext(core),
      retry: (_, from) => retry(core, from),
      stop: () => void setImmediate(core.stop),
      status: () => ({
        version: core.about.version,
        pid: process.pid,
        started: core.about.started.toISOString(),
        home: core.home.dir,
        state: core.conversation.state.current ? "thinking" : "idle",
        queued: core.conversation.state.queue.length,
        frontends: core.frontends.size,
        model: core.models.info(),
      }),
    },
  }),
});

function clearContext(hearth: ControlParts): void {
  requireIdle(hearth);
  const [last] = hearth.log.tail({ turns: 1, bytes: 1 });
  hearth.contextState.update({ contextAfter: last?.turn.id, summary: undefined, chain: undefined });
  const message = "The context is cleared. Everything said before is still in memory.";
  hearth.frontends.send({ type: "notice", code: "context_cleared", message });
}

function retry(hearth: ControlParts, frontend: Frontend): CommandResults["retry"] {
  requireIdle(hearth);
  const recent = hearth.log.tail(RETRY_REACH).map(({ turn }) => turn);
  const turn = turnsAfter(recent, hearth.contextState.current.contextAfter).findLast(
    ({ role }) => role === "user",
  );
  if (!turn)
    throw new MnemoError("There is no message to retry.", {
      code: "nothing_to_retry",
      hint: "Send one first.",
    });
  hearth.conversation.submit({
    kind: "retry",
    turn,
    replyId: randomUUID(),
    from: frontend.id,
    permissions: frontend.permissions,
  });
  return { reply_to: turn.id };
}

function requireIdle({ conversation }: ControlParts): void {
  if (!conversation.state.current) return;
  throw new MnemoError("A reply is in progress.", {
    code: "busy",
    hint: "Wait for it or cancel it, then try again.",
  });
}
