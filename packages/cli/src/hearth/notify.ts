import { LiveSettings, openHome, runningHearth } from "@mnemo/home";
import { Inbox } from "@mnemo/memory";
import { composeMessage } from "../print/input.js";
import { findTarget, withHearth } from "./target.js";

/** A script must not start a daemon, so with no hearth the event goes straight to the inbox's file. */
export async function notify(words: string, source: string | undefined): Promise<void> {
  const target = await findTarget(openHome());
  const { home, settings, local } = target;
  const text =
    words === "-" ? await composeMessage("", { wait: true, limit: settings.limits.message_bytes }) : words;
  if (!local || runningHearth(home)?.port !== undefined) {
    await withHearth(target, (client) => client.command({ name: "notify", text, source }));
  } else {
    await new Inbox(home).add(
      { text: new LiveSettings(home).redactor.redact(text), source },
      settings.limits,
    );
  }
}
