import { cancelTarget } from "../conversation/machine.js";
import type { Uses } from "../feature/core.js";
import type { Frontend } from "../frontends/frontends.js";
import { MOST_MARKED_TURNS } from "../shared/context-state.js";

/** Cancels a reply, and notes that the user did, so that the model is not left to take the request as still open. */
export function cancelReply(
  { contextState, conversation }: Uses<"contextState" | "conversation">,
  frontend: Frontend,
  id?: string,
): void {
  const job = cancelTarget(conversation.state, id, frontend.id);
  try {
    if (!job || job.kind === "unsaved") return;
    contextState.update({
      cancelled: [...(contextState.current.cancelled ?? []), job.turn.id].slice(-MOST_MARKED_TURNS),
    });
  } finally {
    conversation.cancel(frontend.id, id);
  }
}

/** A turn that is retried is wanted again. A chain that ends in its earlier reply will lack the calls of this one. */
export function noteRetry({ contextState, log }: Uses<"contextState" | "log">, turnId: string): void {
  const { cancelled = [], chain } = contextState.current;
  if (cancelled.includes(turnId)) contextState.update({ cancelled: cancelled.filter((id) => id !== turnId) });
  const last = log.tail({ turns: 1, bytes: 0 })[0]?.turn;
  if (last?.reply_to === turnId && last.id === chain?.lastMessageId)
    contextState.update({ chain: undefined });
}
