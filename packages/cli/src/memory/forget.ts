import { type Home, MnemoError, openHome, readPairing } from "@mnemo/home/internal";
import type { CommandResults, WireTurn } from "@mnemo/ipc-protocol";
import { ask, counted, isYes, print, tell, warn } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";

type Request = { ids?: string[]; matching?: string; confirm?: boolean; preview?: string };
type Report = CommandResults["forget"];
type ShownTurn = WireTurn & { source: string };

const KINDS: Record<string, string> = { notes: "note passage", observations: "observation" };

const REASONS: Record<string, string> = {
  answers: "answers a match",
  repeats: "may repeat a match",
  part: "has the words inside a longer one",
};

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
  if (!yes) return forgetAfterAsking(home, request);
  const report = await sendForget(home, { ...request, confirm: true });
  showSelected(report);
  conclude(report);
}

async function forgetAfterAsking(home: Home, asked: Request): Promise<void> {
  const decided = new Set<string>();
  let request = asked;
  let preview = await sendForget(home, request);
  for (;;) {
    showSelected(preview);
    const added = process.stdin.isTTY ? await askAboutDoubtful(preview, decided) : [];
    if (added.length > 0) {
      request = { ...request, ids: [...(request.ids ?? []), ...added] };
      preview = await sendForget(home, request);
      tell("With those, this is all that goes:\n");
      continue;
    }
    if (!removesAny(preview)) {
      if (preview.copies.length === 0) return conclude(preview, decided);
      // An index may still hold a turn that was taken out of the log by hand.
      tell(`The words are in:${list(preview.copies)}`);
    }
    if (!process.stdin.isTTY) {
      showDoubtful(preview, decided);
      throw new MnemoError("Nothing was forgotten, as there is no terminal to ask at.", {
        code: "needs_confirmation",
        hint: "Add --yes to forget these.",
      });
    }
    const question = `Forget ${amountOf(preview) || "them"} for good? [y/N] `;
    if (!isYes(await ask(question))) return tell("Nothing was forgotten.");
    preview = await sendForget(home, { ...request, confirm: true, preview: preview.preview });
    if (!preview.changed) return conclude(preview, decided);
    tell("\nSomething changed while you were reading, so nothing is forgotten yet. This is all that goes:\n");
  }
}

/** Resolves to the ids of those that the user wants gone. Each turn is asked about once. */
async function askAboutDoubtful({ doubtful = [] }: Report, decided: Set<string>): Promise<string[]> {
  const open = doubtful.filter(({ id }) => !decided.has(id));
  const added: string[] = [];
  let forAll: boolean | undefined;
  for (const [index, turn] of open.entries()) {
    decided.add(turn.id);
    let goes = forAll;
    if (goes === undefined) {
      showTurn(turn, REASONS[turn.reason]);
      const left = open.length - index - 1;
      const choices = left > 0 ? `[y/N, or all or none for this and ${left} more]` : "[y/N]";
      const answer = (await ask(`Forget this one too? ${choices} `))?.toLowerCase() ?? "none";
      if (answer === "all" || answer === "none") forAll = answer === "all";
      goes = forAll ?? isYes(answer);
      tell("");
    }
    if (goes) added.push(turn.id);
  }
  return added;
}

export async function sendForget(home: Home, request: Request): Promise<Report> {
  const target = await findTarget(home);
  // What a paired machine has left to forget is in its own home.
  return (target.pairing ? target.own() : target).command({ name: "forget", ...request });
}

const removesAny = ({ count, record_count = 0 }: Report): boolean => count + record_count > 0;

const amountOf = ({ count, record_count = 0 }: Report): string =>
  [count > 0 && counted(count, "turn"), record_count > 0 && counted(record_count, "record")]
    .filter(Boolean)
    .join(" and ");

const show = (heading: string, text: string): void =>
  print(`${heading}\n${text.trim().replace(/^/gm, "  ")}\n`);

function showTurn({ id, role, person, content, ts, source }: ShownTurn, label?: string): void {
  const speaker = KINDS[source] ?? person ?? role;
  const parts = [ts?.slice(0, 10) ?? "undated", speaker, `(${id})`, source === "imported" && source, label];
  show(parts.filter(Boolean).join("  "), content);
}

function showSelected({ turns, count, records = [], record_count = 0 }: Report): void {
  for (const turn of turns) showTurn(turn, turn.derived ? "repeats a match" : undefined);
  if (count > turns.length) print(`And ${counted(count - turns.length, "more turn")}.\n`);
  for (const { kind, text } of records) show(kind, text);
  if (record_count > records.length) print(`And ${counted(record_count - records.length, "more record")}.\n`);
}

/** Those that the user has not been asked about. */
function showDoubtful({ doubtful = [], doubtful_count = 0 }: Report, decided: ReadonlySet<string>): void {
  const open = doubtful.filter(({ id }) => !decided.has(id));
  const more = doubtful_count - doubtful.length;
  if (open.length > 0)
    tell("\nThese stay, and may give the words away. Read them: --id forgets any of them.\n");
  for (const turn of open) showTurn(turn, `stays: ${REASONS[turn.reason]}`);
  if (more > 0)
    tell(`${counted(more, "more doubtful turn")} could not be listed. Longer words to match give fewer.`);
}

function tellRemoved({ turns, passages, observations, files }: NonNullable<Report["removed"]>): void {
  const counts = Object.entries({ turn: turns, "note passage": passages, observation: observations });
  const parts = counts.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  if (parts.length > 0) tell(`Forgot ${new Intl.ListFormat("en-GB").format(parts)}.`);
  if (files.length > 0) tell(`Removed the words from:${list(files)}`);
}

function conclude(report: Report, decided: ReadonlySet<string> = new Set()): void {
  const { removed, twins, copies, own, failures } = report;
  const clean = failures.length === 0 && copies.length === 0;
  const any = removesAny(report) || Boolean(removed?.files.length);
  if (removed) tellRemoved(removed);
  if (clean && !any) tell("No turn matches, and mnemo keeps no copy.");
  showDoubtful(report, decided);
  if (twins > 0)
    tell(
      `The same words stay in ${counted(twins, "turn")} that did not come from these. --matching takes all.`,
    );
  if (own.length > 0)
    tell(`The words are also in your anchor, notes or settings, which only you change:${list(own)}`);
  if (removed?.passages && own.length > 0)
    tell("Delete the words from the note too: if you reword their line, search finds them again.");
  if (any) tell("Backups and exports are beyond mnemo's reach.");
  if (clean) return;
  for (const { message, hint } of failures) warn(`${message}\n${hint}`);
  if (copies.length > 0) warn(`These files still hold the words, or cannot be read:${list(copies)}`);
  if (failures.length === 0) tell("Not every copy is gone. Edit or delete those files yourself.");
  else if (failures.some(({ code }) => code !== "forget_again"))
    tell("Not every copy is gone. The next memory command, or start of the hearth, tries again.");
  process.exitCode = 1;
}
