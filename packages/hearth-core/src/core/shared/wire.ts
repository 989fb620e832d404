import { type Redactor, toMnemoError } from "@mnemo/home";
import type { ClientMessage, Command, Problem, WireTurn } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";

export type CommandNamed<Name> = Extract<Command, { name: Name }>;

export type MessageOfType<Type> = ClientMessage & { type: Type };

/** A turn as frontends get it. The log may be older than a secret in it, so this redacts too. */
export function toWireTurn(turn: Turn, redactor: Redactor): WireTurn {
  const { role, text, id, ts, mode, person, channel, interrupted, reply_to, provider, citations } = turn;
  return {
    role,
    content: redactor.redact(text),
    id,
    ts,
    mode,
    person,
    channel,
    interrupted,
    reply_to,
    provider,
    attachments: turn.attachments?.map(({ name, mime }) => ({ name, mime })),
    citations,
    recalled: turn.recalled,
  };
}

export function toProblem(error: unknown): Problem {
  const { code, message, hint } = toMnemoError(error);
  return { code, message, hint };
}

/** A copy of some JSON with the secrets removed from each of its strings. */
export const withoutSecrets = <Value extends object>(value: Value, redactor: Redactor): Value =>
  JSON.parse(JSON.stringify(value), (_key, each: unknown) =>
    typeof each === "string" ? redactor.redact(each) : each,
  );
