import { LiveSettings, toMnemoError } from "@mnemo/home";
import { noteOf, type Run, tellLapsedRuns } from "@mnemo/recipes";
import { type Target, withHearth } from "../hearth/target.js";
import { tell } from "../terminal/output.js";

/** Starts no hearth: without one that takes it, the note goes straight to its files. Its id keeps it from doubling. */
async function deliver(target: Target, run: Run): Promise<void> {
  const { home, local, settings } = target;
  const note = noteOf(run);
  try {
    await withHearth(target, (client) => client.command({ name: "recipe_news", note }));
    return;
  } catch (error) {
    if (!local) throw error;
  }
  if (!note) return;
  const { Inbox, Observations } = await import("@mnemo/memory");
  const text = new LiveSettings(home).redactor.redact(note.text);
  await new Observations(home).add({ id: note.id, kind: "recipe", text });
  await new Inbox(home).add({ id: note.id, text, source: "recipe" }, settings.limits);
}

const warn = (error: unknown): void =>
  tell(`The conversation was not told of a run. ${toMnemoError(error).message}`);

/** A failure here costs only the note. */
export const announce = (target: Target, run: Run): Promise<void> => deliver(target, run).catch(warn);

export const announceLapsed = (target: Target): Promise<void> =>
  tellLapsedRuns(target.home, (run) => deliver(target, run)).catch(warn);
