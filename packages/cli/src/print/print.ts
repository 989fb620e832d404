import { tell } from "@mnemo/terminal/output";
import { canAnswer, printReply } from "@mnemo/terminal/plain";
import { readAttachment } from "../chat/attachments.js";
import type { ChatFlags } from "../chat/open.js";
import { readPermissionFlags } from "../flags/permissions.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";
import { composeMessage } from "./input.js";

/** Sends one turn and prints its reply. Only a tool asks anything, and only on a terminal. */
export async function printTurn(options: ChatFlags): Promise<void> {
  const permissions = await readPermissionFlags(options);
  const target = await findTarget();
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
  await printReply(client, { content, attachments, save: options.save });
}
