import { createInterface, type Interface, type ReadLineOptions } from "node:readline";
import { Writable } from "node:stream";
import { inert } from "./print.js";

/** Node's line reader, except that Ctrl+C still interrupts the process, although raw mode turns it into a key. */
export function openLineReader(options: ReadLineOptions): Interface {
  const reader = createInterface(options);
  return reader.on("SIGINT", () => {
    reader.close();
    process.kill(process.pid, "SIGINT");
  });
}

/** Reads one line from the terminal. The end of input (Ctrl+D) gives `undefined`. */
export function ask(question: string, { hidden = false } = {}): Promise<string | undefined> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const reader = openLineReader({ input: process.stdin, output, terminal: true, historySize: 0 });
  // Echo is off by now, so that an answer pasted at once stays hidden too.
  if (hidden) process.stderr.write(question);
  return new Promise((resolve) => {
    let answer: string | undefined;
    reader.on("close", () => {
      if (hidden || answer === undefined) process.stderr.write("\n");
      resolve(answer);
    });
    reader.question(question, (line) => {
      answer = line.trim();
      reader.close();
    });
  });
}

/** Asks a question to which Enter alone says yes. */
export async function confirm(question: string): Promise<boolean> {
  return /^(y|yes|)$/i.test((await ask(`${inert(question)} [Y/n] `)) ?? "no");
}

/** Whether a typed answer is "y" or "yes". */
export const isYes = (typed = ""): boolean => /^y(es)?$/i.test(typed);
