import { expandTilde, loadSettings, openBrowser } from "@mnemo/home/internal";
import { confirm } from "@mnemo/terminal/output";
import { firstRun } from "../accounts/first-run.js";
import { type PermissionFlags, readPermissionFlags } from "../flags/permissions.js";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";
import { readAttachment } from "./attachments.js";

export interface ChatFlags extends PermissionFlags {
  /** True when `-p` came without text. */
  prompt?: string | true;
  stdin?: boolean;
  save: boolean;
  person?: string;
  attach?: string[];
}

/** Does all that needs the plain terminal, then hands it to the chat. */
export async function openChat({ person, ...flags }: ChatFlags): Promise<void> {
  const permissions = await readPermissionFlags(flags);
  const target = await findTarget();
  const { home, settings, local } = target;
  const notes: string[] = [];
  const note = (text: string): void => void notes.push(text);
  if (local) await firstRun(home, settings, note);
  const [{ runChat }] = await Promise.all([
    import("@mnemo/terminal"),
    target.prepare({ version, note, confirm }),
  ]);

  const client = target.connect({
    channel: "terminal",
    device: settings.terminal.name,
    answers: true,
    permissions,
    person: person ?? settings.person,
  });
  await runChat({
    client,
    notes,
    tools: settings.terminal.tools,
    host: {
      env: home.env,
      remote: !local,
      // Nothing may be printed over the chat.
      startHearth: () => target.launch(() => {}),
      spoken: target.trackSpoken(client, person ?? settings.person),
      audioSettings: () => loadSettings(home).audio,
      expandPath: (path) => expandTilde(path, home.env),
      openBrowser: (url) => openBrowser(url, home.env),
      readAttachment,
    },
  });
}
