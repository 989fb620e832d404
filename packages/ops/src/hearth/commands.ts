import { LiveSettings, runningHearth } from "@mnemo/home/internal";
import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import type { HearthLocation } from "@mnemo/ipc-protocol/node";
import { poll } from "./poll.js";

/** Asks the hearth or, where the home's files are enough and it cannot be asked, does the work here. */
export async function runCommand(
  target: HearthLocation,
  command: Command,
): Promise<CommandResults[Command["name"]]> {
  const { home, local } = target;
  const ask = () => target.withClient((client) => client.command(command));
  if (!local) return ask();
  const listening = (): boolean => runningHearth(home)?.port !== undefined;
  const core = () => import("@mnemo/hearth-core");

  // The claim is held with no address by a hearth that is starting, and by another command that forgets.
  if (command.name === "forget") await poll(() => !runningHearth(home) || listening());
  switch (command.name) {
    case "usage":
      return (await core()).runWithoutHearth(home, command);
    case "forget":
    case "devices":
      return runningHearth(home) ? ask() : (await core()).runWithoutHearth(home, command);
    case "notify":
      return listening() ? ask() : leaveEvent(target, { text: command.text, source: command.source });
    case "recipe_news":
      // The note's id keeps it from doubling, should the hearth have taken it after all.
      return ask().catch(() => (command.note ? leaveNote(target, command.note) : {}));
    default:
      return ask();
  }
}

async function leaveEvent(
  { home, settings }: HearthLocation,
  event: { id?: string; text: string; source?: string },
) {
  const { Inbox } = await import("@mnemo/memory/internal");
  await new Inbox(home).add(
    { ...event, text: new LiveSettings(home).redactor.redact(event.text) },
    settings.limits,
  );
  return {};
}

async function leaveNote(target: HearthLocation, { id, text }: { id: string; text: string }) {
  const { home } = target;
  const { Observations } = await import("@mnemo/memory/internal");
  await new Observations(home).add({
    id,
    kind: "recipe",
    text: new LiveSettings(home).redactor.redact(text),
  });
  return leaveEvent(target, { id, text, source: "recipe" });
}
