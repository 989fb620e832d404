import type { FaultName } from "./faults.js";
import type { RecordedRequest } from "./recorded.js";

/** A place in a reply's text where the stream waits for the test. */
export interface Gate {
  /** Settles once everything before the gate has been written. */
  readonly reached: Promise<void>;
  release(): void;
  /** Called by the double on reaching the gate. */
  wait(): Promise<void>;
}

/** Makes a pause for a scripted reply, which the test ends with `release`. */
export function gate(): Gate {
  let arrive = (): void => {};
  let release = (): void => {};
  const reached = new Promise<void>((resolve) => {
    arrive = resolve;
  });
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const wait = (): Promise<void> => {
    arrive();
    return released;
  };
  return { reached, release, wait };
}

export type HostedCall =
  | { type: "web_search"; query: string; sources?: readonly string[] }
  | { type: "x_search"; query: string }
  | { type: "code_interpreter"; code: string; output?: string };

/** A call that the double really makes. It is skipped if the request does not offer that tool. */
export interface McpCall {
  type: "mcp";
  server: string;
  name: string;
  arguments?: object;
}

/** What the model does with one request. The parts are played in the order in which they stand here. */
export interface Reply {
  /** Refuses the request instead of answering it. */
  error?: FaultName | { status: number; body: unknown; headers?: Record<string, string> };
  /** Sends these JSON lines as the stream's events, and nothing else. */
  recording?: readonly string[];
  reasoning?: string;
  hosted?: readonly (HostedCall | McpCall)[];
  /** A string streams word by word, and a list chunk by chunk. */
  text?: string | readonly (string | Gate)[];
  citations?: readonly (string | { url: string; title: string })[];
  /** Function calls. Arguments given as a string are sent as they are, valid or not. */
  calls?: readonly { name: string; arguments?: object | string }[];
  /**
   * Ends badly. `stall` goes silent, `cut` destroys the connection, `unfinished` closes it cleanly with no
   * last event, `length` hits the output limit, and `error` and `failed` are the two in-stream errors.
   */
  ending?: "stall" | "cut" | "unfinished" | "length" | { error: string } | { failed: string };
  /** The pause before each chunk of text. */
  delayMs?: number;
  /** How long it thinks before its text, sending only comments to keep the stream alive. */
  thinksMs?: number;
  /** The model that claims to have answered. */
  model?: string;
}

export type ScriptedReply = string | Reply | ((request: RecordedRequest) => string | Reply);

export function chunksOf({ text = [] }: Reply): readonly (string | Gate)[] {
  return typeof text === "string" ? (text.match(/\s*\S+|\s+/g) ?? []) : text;
}

export const textOf = (reply: Reply): string =>
  chunksOf(reply)
    .filter((chunk) => typeof chunk === "string")
    .join("");

export const argumentsOf = (call: { arguments?: object | string }): string =>
  typeof call.arguments === "string" ? call.arguments : JSON.stringify(call.arguments ?? {});
