import { cancelTarget } from "../conversation/machine.js";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import type { Services } from "../services.js";

/** A cancelled turn that is older than these reads as unanswered. */
const MOST_REMEMBERED = 64;

/** Cancels a reply, and notes that the user did, so that the model is not left to take the request as still open. */
export function cancelReply(
  { bookmarks, conversation }: ServerContext,
  frontend: Frontend,
  id?: string,
): void {
  const job = cancelTarget(conversation.state, id, frontend.id);
  try {
    if (!job || job.kind === "unsaved") return;
    bookmarks.update({
      cancelled: [...(bookmarks.marks.cancelled ?? []), job.turn.id].slice(-MOST_REMEMBERED),
    });
  } finally {
    conversation.cancel(frontend.id, id);
  }
}

/** A turn that is retried is wanted again. A chain that ends in its earlier reply will lack the calls of this one. */
export function noteRetry({ bookmarks, log }: Services, turnId: string): void {
  const { cancelled = [], chain } = bookmarks.marks;
  if (cancelled.includes(turnId)) bookmarks.update({ cancelled: cancelled.filter((id) => id !== turnId) });
  const last = log.tail({ turns: 1, bytes: 0 })[0]?.turn;
  if (last?.reply_to === turnId && last.id === chain?.lastMessageId) bookmarks.update({ chain: undefined });
}
