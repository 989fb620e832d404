import { MnemoError } from "@mnemo/home";
import type { MessageLimits } from "./message-readers.js";

/** The most that one message from a server may hold. */
export const MESSAGE_LIMITS: MessageLimits = { bytes: 16 * 2 ** 20, parts: 500_000 };

export function tooLarge(limit: keyof MessageLimits): MnemoError {
  const { bytes, parts } = MESSAGE_LIMITS;
  const amount = limit === "bytes" ? `${bytes / 2 ** 20} MiB` : `${parts} lists, objects and keys`;
  return new MnemoError(`It sent a message of over ${amount}.`, {
    code: "mcp_too_large",
    hint: "Ask it for less at a time.",
  });
}
