import type { Problem } from "../shapes.js";

/** A refusal by the hearth, or a failure to reach it. */
export class HearthError extends Error implements Problem {
  override readonly name = "HearthError";
  readonly code: string;
  readonly hint: string;

  constructor({ code, message, hint }: Problem) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

/** Any error as a `Problem`. One that has no code and hint of its own gets `fallback`'s. */
export function toProblem(
  error: unknown,
  fallback = { code: "internal", hint: "This is a fault in mnemo. Please report it." },
): Problem {
  if (!(error instanceof Error)) return { ...fallback, message: String(error) };
  const { code, hint } = "code" in error && "hint" in error ? error : fallback;
  return { code: String(code), message: error.message, hint: String(hint) };
}

export const REFUSED: Problem = {
  code: "connection_refused",
  message: "The hearth closed the connection without a word, as it does for a wrong token.",
  hint: "Use the APP_AUTH_TOKEN that the hearth was started with. It is in secrets.env in the hearth's home.",
};

export const NOT_A_HEARTH: Problem = {
  code: "not_a_hearth",
  message: "What answers at the hearth's address is not a hearth.",
  hint: "Check the host and the port.",
};

export const SILENT: Problem = {
  code: "hearth_silent",
  message: "The hearth does not answer.",
  hint: "Check the network, and that the hearth's address is right.",
};

export const LOST: Problem = {
  code: "connection_lost",
  message: "The connection to the hearth was lost.",
  hint: "See whether it still runs with `mnemo hearth status`.",
};

export const CLOSED: Problem = {
  code: "client_closed",
  message: "This connection to the hearth has been closed.",
  hint: "Open a new one.",
};
