import { toMnemoError } from "@mnemo/home";
import type { HearthTarget } from "@mnemo/ops/hearth";
import { noteOf, type Run, Runs } from "@mnemo/recipes/internal";
import { tell } from "@mnemo/terminal/output";

async function deliver(target: HearthTarget, run: Run): Promise<void> {
  await target.command({ name: "recipe_news", note: noteOf(run) });
}

const warn = (error: unknown): void =>
  tell(`The conversation was not told of a run. ${toMnemoError(error).message}`);

/** A failure here costs only the note. */
export const announce = (target: HearthTarget, run: Run): Promise<void> => deliver(target, run).catch(warn);

export const announceLapsed = (target: HearthTarget): Promise<void> =>
  new Runs(target.home).tellLapsed((run) => deliver(target, run)).catch(warn);
