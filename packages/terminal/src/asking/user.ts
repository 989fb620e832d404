import { openSync } from "node:fs";
import { ReadStream } from "node:tty";
import { type ApprovalRequest, approvalTitle } from "@mnemo/ipc-protocol";
import { spelledOut } from "@mnemo/ipc-protocol/text";
import { openLineReader } from "../lines/ask.js";
import { type Answer, type Question, REST_MILLISECONDS, type ReadLine, readAnswer } from "./form.js";

const TIMEOUT_MS = 10 * 60_000;

type Approval = Pick<ApprovalRequest, "kind" | "name" | "detail" | "diff" | "warning" | "rule">;
/** `silence` is a time-out or the end of input, and `nobody` means that there is no terminal to ask on. */
type Consent = "once" | "session" | "always" | "no" | "silence" | "nobody";

export interface TerminalUser {
  approve(approval: Approval, signal: AbortSignal): Promise<Consent>;
  ask(question: Question, signal: AbortSignal): Promise<Answer>;
}

/** Asks on the terminal, one thing at a time, also while standard input is a pipe. Neither method rejects. */
export function terminalUser(): TerminalUser {
  let queue: Promise<unknown> = Promise.resolve();
  const enqueue = <T>(signal: AbortSignal, unasked: T, talk: (read: ReadLine) => Promise<T>): Promise<T> => {
    if (!process.stderr.isTTY) return Promise.resolve(unasked);
    const turn = queue.then(() => withLineReader(signal, talk)).catch(() => unasked);
    queue = turn;
    return turn;
  };
  return {
    approve: (approval, signal) => enqueue<Consent>(signal, "nobody", (read) => approve(approval, read)),
    ask: (question, signal) => enqueue<Answer>(signal, { action: "cancel" }, (read) => ask(question, read)),
  };
}

async function withLineReader<T>(signal: AbortSignal, talk: (read: ReadLine) => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  const input = process.stdin.isTTY ? process.stdin : new ReadStream(openSync("/dev/tty", "r"));
  await discardTyping(input);

  const reader = openLineReader({ input, output: process.stderr, terminal: true, historySize: 0, signal });
  const lines = reader[Symbol.asyncIterator]();
  const timer = setTimeout(() => reader.close(), TIMEOUT_MS);
  try {
    signal.throwIfAborted();
    return await talk(async (prompt) => {
      reader.setPrompt(spelledOut(prompt));
      reader.prompt();
      const { done, value } = await lines.next();
      if (done) process.stderr.write("\n");
      return done ? undefined : value.trim();
    });
  } finally {
    clearTimeout(timer);
    reader.close();
    if (input !== process.stdin) input.destroy();
  }
}

/** Waits for the keyboard to rest, so that the end of a word typed ahead, such as `ls`, is no answer. */
function discardTyping(input: ReadStream): Promise<void> {
  return new Promise((resolve) => {
    const rest = setTimeout(() => {
      input.off("data", discard);
      resolve();
    }, REST_MILLISECONDS);
    const discard = (keys: Buffer): void => {
      if (keys.includes("\x03")) process.kill(process.pid, "SIGINT");
      else rest.refresh();
    };
    input.setRawMode(true).on("data", discard).resume();
  });
}

const show = (...lines: (string | undefined)[]): void =>
  void process.stderr.write(`${spelledOut(lines.filter(Boolean).join("\n"))}\n`);

const indented = (text: string | undefined): string | undefined => text?.trimEnd().replace(/^/gm, "  ");

async function approve(
  { kind, name, detail, diff, warning, rule }: Approval,
  read: ReadLine,
): Promise<Consent> {
  show(
    approvalTitle({ kind, name }),
    indented(detail),
    indented(diff),
    warning,
    rule && `Session and always allow ${rule}.`,
  );
  const answers: Record<string, Consent> = {
    yes: "once",
    no: "no",
    ...(rule && { session: "session", always: "always" }),
  };
  for (;;) {
    const typed = (await read(rule ? "[y]es, [s]ession, [a]lways, [N]o: " : "[y/N] "))?.toLowerCase();
    if (typed === undefined) return "silence";
    const [, consent] = Object.entries(answers).find(([word]) => word.startsWith(typed || "no")) ?? [];
    if (consent) return consent;
  }
}

function ask(question: Question, read: ReadLine): Promise<Answer> {
  show(`${question.from} asks:`, indented(question.message), indented(question.url));
  return readAnswer(question, read, show);
}
