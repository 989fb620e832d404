import { openHome } from "@mnemo/home";
import { confirm } from "@mnemo/terminal/output";
import { firstRun } from "../accounts/first-run.js";
import { readPermissionFlags } from "../commands/permission-flags.js";
import type { ChatOptions } from "../commands/talk/chat.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";

/** Does all that needs the plain terminal, then hands it to the chat. */
export async function openChat({ person, ...flags }: ChatOptions): Promise<void> {
  const permissions = await readPermissionFlags(flags);
  const target = await findTarget(openHome());
  const { home, settings, local } = target;
  const notes: string[] = [];
  const note = (text: string): void => void notes.push(text);
  if (local) await firstRun(home, settings, note);
  const [{ runChat }] = await Promise.all([import("./chat.js"), target.prepare({ version, note, confirm })]);

  const client = target.connect({
    channel: "terminal",
    device: settings.terminal.name,
    answers: true,
    permissions,
    person: person ?? settings.person,
  });
  await runChat({
    client,
    home,
    // Nothing may be printed over the chat.
    revive: () => target.launch(() => {}),
    remote: !local,
    tools: settings.terminal.tools,
    notes,
    spoken: target.trackSpoken(client, person ?? settings.person),
  });
}
