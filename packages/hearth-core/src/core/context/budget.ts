import type { Message } from "@mnemo/agent";

const IMAGE_TOKENS = 1000;
const MESSAGE_TOKENS = 4;
const CALL_TOKENS = 20;

/** Errs on the high side. UTF-8's length follows a token count more closely across scripts than a string's does. */
export const estimateTokens = (text: string): number => Math.ceil(Buffer.byteLength(text) / 3);

export function tokensOf(messages: readonly Message[]): number {
  let total = 0;
  for (const { text, notes = [], images = [], calls = [] } of messages) {
    total += MESSAGE_TOKENS + estimateTokens(text) + images.length * IMAGE_TOKENS;
    for (const note of notes) total += estimateTokens(note);
    for (const call of calls)
      total += CALL_TOKENS + estimateTokens(call.arguments) + estimateTokens(call.result);
  }
  return total;
}

/** A user's turn with the replies that follow it. */
function exchangesOf(messages: readonly Message[]): Message[][] {
  const exchanges: Message[][] = [];
  for (const message of messages) {
    const open = exchanges.at(-1);
    if (open && message.role === "agent") open.push(message);
    else exchanges.push([message]);
  }
  return exchanges;
}

/** Parts messages between exchanges, so that `kept` fits the tokens given. The last exchange is always kept. */
export function splitToFit(
  messages: readonly Message[],
  tokens: number,
): { old: Message[]; kept: Message[] } {
  const exchanges = exchangesOf(messages);
  let first = exchanges.length - 1;
  for (let used = tokensOf(exchanges[first] ?? []); first > 0; first--) {
    used += tokensOf(exchanges[first - 1] ?? []);
    if (used > tokens) break;
  }
  return { old: exchanges.slice(0, first).flat(), kept: exchanges.slice(first).flat() };
}
