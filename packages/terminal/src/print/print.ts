import { type Draft, type HearthClient, HearthError, type Problem } from "@mnemo/ipc-protocol";
import { answerOnTerminal } from "../asking/on-terminal.js";
import { tell } from "../lines/print.js";
import { CUT_OFF, NO_ANSWER, ReplyFollower } from "./follower.js";
import { InertStream } from "./inert-stream.js";

const RECONNECT_TIMEOUT_MS = 120_000;

/**
 * Sends one message, prints its reply on stdout and any notes on stderr, and closes the client. It rejects with a
 * `HearthError` unless the reply is whole.
 *
 * @example
 * await printReply(hearth.connect({ answers: canAnswer() }), { content: "Hello" });
 */
export async function printReply(client: HearthClient, draft: Draft): Promise<void> {
  const id = client.send(draft);
  const follower = new ReplyFollower(id);
  const stream = new InertStream();
  // Notes that come in mid-line wait, so as not to break into the reply on a terminal.
  const notes: string[] = [];
  let midLine = false;
  let blank = true;
  let givingUp: NodeJS.Timeout | undefined;
  // While the user is asked something, the reply waits, so that it cannot write into the question.
  let held: string[] | undefined;
  const write = (text: string): void => {
    if (text === "") return;
    blank &&= text.trim() === "";
    if (held) return void held.push(text);
    process.stdout.write(text);
    midLine = !text.endsWith("\n");
  };
  const flushNotes = (): void => {
    if (!midLine && !held) notes.splice(0).forEach(tell);
  };
  const release = (): void => {
    const text = held?.join("") ?? "";
    held = undefined;
    write(text);
  };
  answerOnTerminal(client, () => {
    if (midLine) process.stderr.write("\n");
    if (process.stdout.isTTY) midLine = false;
    held = [];
    return release;
  });

  const ending = await new Promise<Problem | undefined>((resolve) => {
    process.once("SIGINT", () => {
      client.cancel(id);
      resolve(CUT_OFF);
    });
    client.on("connection", (state, problem) => {
      if (state === "closed") return resolve(problem ?? CUT_OFF);
      if (state === "connected") {
        clearTimeout(givingUp);
        givingUp = undefined;
      } else if (!givingUp) {
        givingUp = setTimeout(() => resolve(problem ?? CUT_OFF), RECONNECT_TIMEOUT_MS).unref();
        notes.push("The connection to the hearth was lost. Trying again for two minutes.");
        flushNotes();
      }
    });
    client.on("message", (message) => {
      for (const step of follower.follow(message)) {
        if (step.kind === "text") write(stream.push(step.text));
        else if (step.kind === "note") notes.push(step.text);
        else return resolve(step.problem);
      }
      flushNotes();
    });
  }).finally(() => {
    client.close();
    release();
    write(stream.end());
    if (midLine) write("\n");
    flushNotes();
  });
  if (ending || blank) throw new HearthError(ending ?? NO_ANSWER);
}
