import { LiveSettings, runningHearth } from "@mnemo/home";
import type { Command, CommandResults, HearthClient } from "@mnemo/ipc-protocol";
import { poll } from "./poll.js";
import type { HearthTarget } from "./target.js";

/** Does `work` over a connection of its own. Unless it shows `warnings`, the hearth keeps them for another. */
export async function withHearth<T>(
  target: HearthTarget,
  work: (client: HearthClient) => Promise<T>,
  { warnings = false } = {},
): Promise<T> {
  const client = target.connect({ channel: "cli", reconnect: false, warnings, warnIfPlain: true });
  try {
    return await work(client);
  } finally {
    client.close();
  }
}

export function askStatus(
  target: HearthTarget,
  warn: (text: string) => void,
): Promise<CommandResults["status"]> {
  const ask = (client: HearthClient) => {
    // A warning that nobody has seen goes to the next frontend only, which may be this one.
    client.on("message", (message) => {
      if (message.type === "notice" && message.code === "warning") warn(message.message);
    });
    return client.command({ name: "status" });
  };
  return withHearth(target, ask, { warnings: true });
}

/** Asks the hearth or, where the home's files are enough and it cannot be asked, does the work here. */
export async function runCommand(
  target: HearthTarget,
  command: Command,
): Promise<CommandResults[Command["name"]]> {
  const { home, local } = target;
  const ask = () => withHearth(target, (client) => client.command(command));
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
  { home, settings }: HearthTarget,
  event: { id?: string; text: string; source?: string },
) {
  const { Inbox } = await import("@mnemo/memory");
  await new Inbox(home).add(
    { ...event, text: new LiveSettings(home).redactor.redact(event.text) },
    settings.limits,
  );
  return {};
}

async function leaveNote(target: HearthTarget, { id, text }: { id: string; text: string }) {
  const { home } = target;
  const { Observations } = await import("@mnemo/memory");
  await new Observations(home).add({
    id,
    kind: "recipe",
    text: new LiveSettings(home).redactor.redact(text),
  });
  return leaveEvent(target, { id, text, source: "recipe" });
}
