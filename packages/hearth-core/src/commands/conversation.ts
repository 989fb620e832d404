import { randomUUID } from "node:crypto";
import { MnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { turnsAfter } from "../context/messages.js";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";

const RETRY_REACH = { turns: 256, bytes: 16 * 1024 * 1024 };

export function clearContext(hearth: ServerContext): CommandResults["new"] {
  requireIdle(hearth);
  const [last] = hearth.log.tail({ turns: 1, bytes: 1 });
  hearth.bookmarks.update({ contextAfter: last?.turn.id, summary: undefined, chain: undefined });
  const message = "The context is cleared. Everything said before is still in memory.";
  hearth.frontends.send({ type: "notice", code: "context_cleared", message });
  return {};
}

export function retry(hearth: ServerContext, frontend: Frontend): CommandResults["retry"] {
  requireIdle(hearth);
  const recent = hearth.log.tail(RETRY_REACH).map(({ turn }) => turn);
  const turn = turnsAfter(recent, hearth.bookmarks.marks.contextAfter).findLast(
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

function requireIdle({ conversation }: ServerContext): void {
  if (!conversation.state.current) return;
  throw new MnemoError("A reply is in progress.", {
    code: "busy",
    hint: "Wait for it or cancel it, then try again.",
  });
}
