import { closeSync, openSync } from "node:fs";
import { answerRequests, type HearthClient, type RequestHandler } from "@mnemo/ipc-protocol";
import { tell } from "../lines/print.js";
import { terminalUser } from "./user.js";

/** Whether there is a terminal to ask on, for a client's `answers`. Without a terminal, the hearth turns to other frontends or denies at once. */
export function canAnswer(): boolean {
  if (!process.stderr.isTTY) return false;
  try {
    if (!process.stdin.isTTY) closeSync(openSync("/dev/tty", "r"));
    return true;
  } catch {
    return false;
  }
}

/**
 * Passes the hearth's approvals and questions to `terminalUser`. `pauseOutput` frees the terminal, and returns a
 * function that takes it back.
 */
export function answerOnTerminal(client: HearthClient, pauseOutput: () => () => void): void {
  const user = terminalUser();
  let waiting = 0;
  let resume = (): void => {};
  const ask: RequestHandler["ask"] = async (request, withdrawn) => {
    if (waiting++ === 0) resume = pauseOutput();
    try {
      const { id } = request;
      if (request.type === "question") return { type: "answer", id, ...(await user.ask(request, withdrawn)) };
      const consent = await user.approve(request, withdrawn);
      // If the terminal has gone, another frontend may still answer.
      if (consent === "nobody") return undefined;
      return { type: "consent", id, choice: consent === "silence" ? "no" : consent };
    } finally {
      if (--waiting === 0) resume();
    }
  };
  answerRequests(client, { ask, note: (text) => tell(`\n${text}`) });
}
