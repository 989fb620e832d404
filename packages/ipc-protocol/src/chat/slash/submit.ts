import { toProblem } from "../../client/error.js";
import {
  badCommand,
  mayHoldKey,
  parseSlashCommand,
  type SlashContext,
  sendMessage,
  synopsis,
} from "./command.js";
import { slashCommands } from "./table.js";

/**
 * Acts on what the user has entered: runs a slash command, or sends a message. It never rejects, as a failure is shown in
 * the transcript.
 *
 * @example
 * for await (const line of lines) await submitInput(line, { session });
 */
export async function submitInput(text: string, frontend: SlashContext): Promise<void> {
  const { session } = frontend;
  const typed = parseSlashCommand(text);
  try {
    if (typed) return await runCommand(typed.name, typed.argument, frontend);
    if (text.trim() !== "" || session.state.attachments.length > 0) await sendMessage(text, frontend);
    // The message is already in the outbox, so the draft is not restored if the hearth fails to start.
    await session.ensureHearth().catch((error) => session.report(error));
  } catch (error) {
    if (!mayHoldKey(text)) frontend.restoreDraft?.(text, toProblem(error));
    session.report(error);
  }
}

async function runCommand(name: string, argument: string, frontend: SlashContext): Promise<void> {
  const find = () => slashCommands(frontend).find((command) => command.name === name);
  // A server's prompt may be typed before the list of servers has come.
  if (name.includes(":") && !find()) await frontend.session.listServers();
  const command = find();
  if (!command) {
    const hint = "/help lists them. To send this as a message, put a space first.";
    throw badCommand(`There is no command /${name}.`, hint);
  }
  if (argument && !command.argument)
    throw badCommand(`/${name} takes nothing after it.`, `Type /${name} alone.`);
  if (!argument && command.argument && !command.argument.startsWith("["))
    throw badCommand(`/${name} needs more.`, `Type ${synopsis(command)}.`);
  await command.run(argument, frontend);
}
