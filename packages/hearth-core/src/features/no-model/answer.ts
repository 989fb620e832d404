import type { Hit, Recall, Turn } from "@mnemo/memory";
import { dayOf } from "../../core/shared/dates.js";
import { excerpt } from "../../core/shared/quotes.js";

const QUOTES = 5;
const CANDIDATES = 100;
const QUOTE_LENGTH = 600;
const TIMEOUT_MS = 10_000;

const HOW_TO_CONNECT =
  "No model is connected. To connect one, enter an xAI key with `/key`, put `XAI_API_KEY=…` in `secrets.env`, " +
  "or pick another provider with `/model`.";

const ASKING =
  /^(who|whom|whose|whats?|when|wheres?|which|why|how|did|do|does|is|are|was|were|am|have|has|had|can|could|will|would|should|tell me|remind me|show me|find|search|recall)\b/i;

/** Earlier questions match a new one best of all, and answer nothing. */
const onlyAsks = (text: string): boolean =>
  !/[.!。！]\s*\S/u.test(text) && (ASKING.test(text.trimStart()) || /^[^,，:]*[?？؟]\s*$/u.test(text));

const isQuestion = (text: string): boolean => /[?？؟¿]/.test(text) || ASKING.test(text.trimStart());

/** What provider `none` says: a receipt for a statement, and for a question the best earlier turns, word for word. */
export async function replyWithoutModel(
  question: Turn,
  options: { recall: Recall; agentName: string; now: Date; save: boolean },
): Promise<string> {
  if (!isQuestion(question.text)) return `${options.save ? "Kept" : "Not kept, as asked"}. ${HOW_TO_CONNECT}`;

  const { hits, degraded } = await options.recall.search(question.text, {
    limit: CANDIDATES,
    exclude: new Set([question.id]),
    asker: question.person,
    now: options.now,
    timeoutMs: TIMEOUT_MS,
  });
  const quotes = hits.filter(({ text }) => text !== question.text && !onlyAsks(text)).slice(0, QUOTES);
  const ending = degraded ? `${degraded}\n\n${HOW_TO_CONNECT}` : HOW_TO_CONNECT;
  if (quotes.length === 0) return `Kept. Nothing said earlier matches that.\n\n${ending}`;

  const quote = (turn: Hit): string => {
    const speaker = turn.file ?? turn.person ?? (turn.role === "user" ? "you" : options.agentName);
    const day = turn.ts ? dayOf(new Date(turn.ts)) : "undated";
    return `${day}, ${speaker}:\n${excerpt(turn.text, QUOTE_LENGTH)}`.replace(/^/gm, "> ");
  };
  return ["The closest matches in memory, word for word:", ...quotes.map(quote), ending].join("\n\n");
}
