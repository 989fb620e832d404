import { MnemoError, openHome } from "@mnemo/home";
import type { Draft, HearthClient, Problem } from "@mnemo/ipc-protocol";
import { tell } from "@mnemo/terminal/output";
import { answerOnTerminal, canAnswer } from "../asking/on-terminal.js";
import { readAttachment } from "../chat/input/attachments.js";
import { readPermissionFlags } from "../commands/permission-flags.js";
import type { ChatOptions } from "../commands/talk/chat.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";
import { InertStream } from "./inert-stream.js";
import { composeMessage } from "./input.js";
import { CUT_OFF, NO_ANSWER, ReplyFollower } from "./reply.js";

const RECONNECT_TIMEOUT_MS = 120_000;

/** Sends one turn and prints its reply. Only a tool asks anything, and only on a terminal. */
export async function printTurn(options: ChatOptions): Promise<void> {
  const permissions = await readPermissionFlags(options);
  const target = await findTarget(openHome());
  const attachments = options.attach?.map((path) => readAttachment(path));
  const prompt = typeof options.prompt === "string" ? options.prompt : "";
  const content = await composeMessage(prompt, {
    wait: options.stdin === true || (prompt.trim() === "" && !attachments && !process.stdin.isTTY),
    limit: target.settings.limits.message_bytes,
  });
  if (content === "" && !attachments) {
    tell('mnemo: There is nothing to send.\nGive a prompt, as in mnemo -p "Hello", or pipe some text in.');
    process.exitCode = 2;
    return;
  }

  await target.prepare({ version, note: tell });
  const person = options.person ?? target.settings.person;
  const client = target.connect({
    channel: "cli",
    person,
    // Only a network can fail and come back, and only a saved reply can be caught up with.
    reconnect: !target.local && options.save,
    answers: canAnswer(),
    permissions,
  });
  const problem = await exchange(client, { content, attachments, save: options.save });
  if (problem) throw new MnemoError(problem.message, problem);
}

function exchange(client: HearthClient, draft: Draft): Promise<Problem | undefined> {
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

  return new Promise<Problem | undefined>((resolve) => {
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
        follower.lose();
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
  })
    .finally(() => {
      client.close();
      release();
      write(stream.end());
      if (midLine) write("\n");
      flushNotes();
    })
    .then((problem) => problem ?? (blank ? NO_ANSWER : undefined));
}
