import { MnemoError, openHome } from "@mnemo/home";
import { firstRun } from "../accounts/first-run.js";
import { readPermissionFlags } from "../commands/permission-flags.js";
import type { ChatOptions } from "../commands/talk/chat.js";
import { launchHearth } from "../hearth/launch.js";
import { prepareHearth } from "../hearth/prepare.js";
import { connect, findTarget } from "../hearth/target.js";
import { confirm } from "../terminal/ask.js";
import { UnsentFile } from "../voice/unsent.js";

/** Does all that needs the plain terminal, then hands it to the chat. */
export async function openChat({ person, ...flags }: ChatOptions): Promise<void> {
  const permissions = await readPermissionFlags(flags);
  const target = await findTarget(openHome());
  const { home, settings, local } = target;
  const notes: string[] = [];
  const note = (text: string): void => void notes.push(text);
  if (local) await firstRun(home, settings, note);
  const [{ runChat }] = await Promise.all([import("./chat.js"), prepareHearth(target, { note, confirm })]);

  const revive = async (): Promise<void> => {
    if (local) return void (await launchHearth(home));
    // The client keeps trying by itself, and its last failure says more than this could.
    if (target.pairing) return;
    throw new MnemoError(`The hearth is on ${settings.hearth.host}, and cannot be started from here.`, {
      code: "hearth_remote",
      hint: "Run `mnemo hearth` on that machine.",
    });
  };
  const client = connect(target, {
    channel: "terminal",
    device: settings.terminal.name,
    answers: true,
    permissions,
    person: person ?? settings.person,
  });
  await runChat({
    client,
    home,
    revive,
    remote: !local,
    tools: settings.terminal.tools,
    notes,
    unsentFile: new UnsentFile(target, person ?? settings.person),
  });
}
