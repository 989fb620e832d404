/** Where a call came from. One policy covers them all. */
export type Origin = "text" | "voice" | "gateway" | "command";

/** Something that happens only with the user's yes. */
export interface Approval {
  /** A tool call, the start of a server, or a server's request to use the model. */
  kind: "tool" | "server" | "sampling";
  origin: Origin;
  /** The tool or the server. */
  name: string;
  /** Exactly what would happen: the arguments as JSON, or the whole command line. */
  detail: string;
  /** A unified diff, for a change to a file. */
  diff?: string;
  warning?: string;
  /** The rule that `session` and `always` would add. Without one, they are not on offer. */
  rule?: string;
}

/** Only the first three allow. `silence` is a time-out or a cancel, and `nobody` means that no frontend could ask. */
export type Consent = "once" | "session" | "always" | "no" | "silence" | "nobody";

export interface Question {
  /** The tool or server that asks. */
  from: string;
  message: string;
  /** A flat JSON Schema of the answer, as in MCP's form elicitation. */
  schema?: Record<string, unknown>;
  /** A page for the user to visit instead, which is never opened unasked. */
  url?: string;
}

export type Answer =
  | { action: "accept"; content?: Record<string, string | number | boolean | string[]> }
  | { action: "decline" | "cancel" };

/** The person, wherever they are. Neither method rejects, and neither waits for ever. */
export interface User {
  approve(approval: Approval, signal: AbortSignal): Promise<Consent>;
  ask(question: Question, signal: AbortSignal): Promise<Answer>;
}

/** The `User` for a process in which no person can be asked. It approves nothing and cancels every question. */
export const nobody: User = {
  approve: async () => "nobody",
  ask: async () => ({ action: "cancel" }),
};
