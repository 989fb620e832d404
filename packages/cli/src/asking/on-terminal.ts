import { closeSync, openSync } from "node:fs";
import type { HearthClient } from "@mnemo/ipc-protocol";
import { tell } from "@mnemo/terminal/output";
import type { Approval, User } from "@mnemo/tools";
import { answerRequests, type Put } from "./requests.js";

/** The connection's `answers`. Without a terminal, the hearth turns to other frontends or denies at once. */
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
 * Passes the hearth's approvals and questions to `terminalUser`. `stepAside` frees the terminal, and returns a
 * function that takes it back.
 */
export function answerOnTerminal(client: HearthClient, stepAside: () => () => void): void {
  let user: Promise<User> | undefined;
  let waiting = 0;
  let resume = (): void => {};
  const put: Put = async (request, withdrawn) => {
    if (waiting++ === 0) resume = stepAside();
    try {
      user ??= import("./user.js").then(({ terminalUser }) => terminalUser());
      const { approve, ask } = await user;
      const { id } = request;
      if (request.type === "question") return { type: "answer", id, ...(await ask(request, withdrawn)) };
      const consent = await approve(request as Approval, withdrawn);
      // If the terminal has gone, another frontend may still answer.
      if (consent === "nobody") return undefined;
      return { type: "consent", id, choice: consent === "silence" ? "no" : consent };
    } finally {
      if (--waiting === 0) resume();
    }
  };
  answerRequests(client, put, (text) => tell(`\n${text}`));
}
