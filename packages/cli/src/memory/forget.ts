import { type Home, MnemoError, openHome, readPairing } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { findTarget } from "../hearth/target.js";
import { ask } from "../terminal/ask.js";
import { print, tell } from "../terminal/output.js";
import { counted, isYes } from "../terminal/words.js";

type Request = { ids?: string[]; matching?: string; confirm?: boolean };
type Report = CommandResults["forget"];

const KINDS: Record<string, string> = { notes: "note passage", observations: "observation" };

const list = (paths: string[]): string => paths.map((path) => `\n  ${path}`).join("");

export async function forget(request: Request, yes = false): Promise<void> {
  const home = openHome();
  const pairing = readPairing(home);
  if (pairing) {
    throw new MnemoError(
      `Nothing was forgotten: the conversation is on ${pairing.host}, and a paired device may not forget.`,
      {
        code: "host_only",
        hint: "Run this command on that machine. To forget in this machine's own home, run `mnemo unpair` first.",
      },
    );
  }
  if (!yes) {
    const preview = await sendForget(home, request);
    if (preview.count === 0 && preview.copies.length === 0) return conclude(preview);
    showTurns(preview);
    if (preview.copies.length > 0) tell(`The words are in:${list(preview.copies)}`);
    if (!process.stdin.isTTY) {
      throw new MnemoError("Nothing was forgotten, as there is no terminal to ask at.", {
        code: "needs_confirmation",
        hint: "Add --yes to forget these.",
      });
    }
    if (!isYes(await ask("Forget these for good? [y/N] "))) return tell("Nothing was forgotten.");
  }
  const report = await sendForget(home, { ...request, confirm: true });
  if (yes) showTurns(report);
  conclude(report);
}

export async function sendForget(home: Home, request: Request): Promise<Report> {
  const target = await findTarget(home);
  // What a paired machine has left to forget is in its own home.
  return (target.pairing ? target.own() : target).command({ name: "forget", ...request });
}

function showTurns(report: Report): void {
  for (const { id, role, person, content, ts, source, derived } of report.turns) {
    const labels = [source === "imported" && source, derived && "repeats a match"].filter(Boolean);
    const heading = [
      ts?.slice(0, 10) ?? "undated",
      KINDS[source] ?? person ?? role,
      `(${id})`,
      ...labels,
    ].join("  ");
    print(`${heading}\n${content.trim().replace(/^/gm, "  ")}\n`);
  }
  if (report.count > report.turns.length) print(`And ${report.count - report.turns.length} more.\n`);
}

function tellRemoved({ turns, passages, observations, files }: NonNullable<Report["removed"]>): void {
  const counts = Object.entries({ turn: turns, "note passage": passages, observation: observations });
  const parts = counts.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  if (parts.length > 0) tell(`Forgot ${new Intl.ListFormat("en-GB").format(parts)}.`);
  if (files.length > 0) tell(`Removed the words from:${list(files)}`);
}

function conclude({ count, removed, twins, replies = [], copies, own, failures }: Report): void {
  const clean = failures.length === 0 && copies.length === 0;
  const any = count > 0 || Boolean(removed?.files.length);
  if (removed) tellRemoved(removed);
  // An older hearth gives only the count.
  else if (clean && any) tell(`Forgot ${counted(count, "turn")}.`);
  if (clean && !any) tell("No turn matches, and mnemo keeps no copy.");
  if (replies.length > 0)
    tell(`These replies stay, as they do not repeat the words. --id takes them:${list(replies)}`);
  if (twins > 0)
    tell(
      `The same words stay in ${counted(twins, "turn")} that did not come from these. --matching takes all.`,
    );
  if (own.length > 0)
    tell(`The words are also in your anchor, notes or settings, which only you change:${list(own)}`);
  if (removed?.passages && own.length > 0)
    tell(
      "Delete the words from the note too: if you reword their line or move the note, search finds them again.",
    );
  if (any) tell("Backups and exports are beyond mnemo's reach.");
  if (clean) return;
  for (const { message, hint } of failures) tell(`mnemo: ${message}\n${hint}`);
  if (copies.length > 0) tell(`mnemo: These files still hold the words, or cannot be read:${list(copies)}`);
  tell(
    failures.length > 0
      ? "Not every copy is gone. The next memory command, or start of the hearth, tries again."
      : "Not every copy is gone. Edit or delete those files yourself.",
  );
  process.exitCode = 1;
}
