import { openSync } from "node:fs";
import { createInterface } from "node:readline";
import { ReadStream } from "node:tty";
import { isYes, spelledOut } from "@mnemo/terminal/output";
import { type Answer, type Approval, type Consent, nobody, type Question, type User } from "@mnemo/tools";
import { fillForm } from "./form.js";
import { approvalTitle, REST_MILLISECONDS } from "./requests.js";

const TIMEOUT_MS = 10 * 60_000;

/** Resolves to `undefined` at the end of input, or once the question is withdrawn. */
type ReadLine = (prompt: string) => Promise<string | undefined>;

/** Asks on the terminal, one thing at a time, also while standard input is a pipe. With no terminal it is `nobody`. */
export function terminalUser(): User {
  if (!process.stderr.isTTY) return nobody;
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(signal: AbortSignal, unasked: T, talk: (read: ReadLine) => Promise<T>): Promise<T> => {
    const turn = queue.then(() => converse(signal, talk)).catch(() => unasked);
    queue = turn;
    return turn;
  };
  return {
    approve: (approval, signal) => inTurn<Consent>(signal, "nobody", (read) => approve(approval, read)),
    ask: (question, signal) => inTurn<Answer>(signal, { action: "cancel" }, (read) => ask(question, read)),
  };
}

async function converse<T>(signal: AbortSignal, talk: (read: ReadLine) => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  const input = process.stdin.isTTY ? process.stdin : new ReadStream(openSync("/dev/tty", "r"));
  await discardTyping(input);

  const reader = createInterface({ input, output: process.stderr, terminal: true, historySize: 0, signal });
  const lines = reader[Symbol.asyncIterator]();
  const patience = setTimeout(() => reader.close(), TIMEOUT_MS);
  // Raw mode turns Ctrl+C into a key.
  reader.on("SIGINT", () => {
    reader.close();
    process.kill(process.pid, "SIGINT");
  });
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
    clearTimeout(patience);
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

async function ask({ from, message, schema, url }: Question, read: ReadLine): Promise<Answer> {
  show(`${from} asks:`, indented(message), indented(url));
  const content = await fillForm(url === undefined ? schema : undefined, read, show);
  if (content === undefined) return { action: "cancel" };
  const agreed =
    Object.keys(content).length > 0 ||
    (await read(url ? "Will you open that page? [y/N] " : "Go on? [y/N] "));
  if (agreed === undefined) return { action: "cancel" };
  if (agreed !== true && !isYes(agreed)) return { action: "decline" };
  return url === undefined ? { action: "accept", content } : { action: "accept" };
}
