import type { ConversationLog, Turn } from "@mnemo/memory";

const SURE_REACH = 64;

/**
 * The latest turns for the text model. After a call they reach back to the last question that it answered, since it
 * has seen nothing that was spoken after that, and a stored chain goes on from there.
 */
export function recentTurns(log: ConversationLog, size: { turns: number; bytes: number }): Turn[] {
  for (let reach = size.turns; ; reach *= 4) {
    const turns = log.tail({ ...size, turns: reach }).map(({ turn }) => turn);
    const answered = lastAnswered(turns);
    // Without the second test, a log that no model has answered would be read far back on every turn.
    const worthLooking = reach < SURE_REACH || turns.some(({ mode }) => mode === "voice");
    if (answered === -1 && turns.length === reach && worthLooking) continue;
    const usual = Math.max(0, turns.length - size.turns);
    const unheard = turns.findIndex(({ mode }, index) => index > answered && mode === "voice");
    return turns.slice(unheard === -1 ? usual : Math.min(usual, answered === -1 ? unheard : answered));
  }
}

function lastAnswered(turns: readonly Turn[]): number {
  const reply = turns.findLast(
    ({ role, mode, provider, interrupted }) =>
      role === "agent" && mode === "text" && provider !== "none" && !interrupted,
  );
  return reply ? turns.findLastIndex(({ id }) => id === (reply.reply_to ?? reply.id)) : -1;
}
