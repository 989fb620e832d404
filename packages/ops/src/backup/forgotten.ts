import { existsSync, readFileSync, rmSync } from "node:fs";
import { type Home, writeAtomic } from "@mnemo/home";
import { forgetAgain } from "@mnemo/memory";
import { Runs } from "@mnemo/recipes";

/** What was forgotten, and what must be deleted at a provider, stay true when the conversation goes back in time. */
export const MERGED = ["forgotten.jsonl", "forgetting.jsonl", "stored_responses.jsonl"];

const linesOf = (path: string): string[] =>
  existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean) : [];

function writeLines(path: string, lines: string[]): void {
  if (lines.length > 0) writeAtomic(path, `${lines.join("\n")}\n`);
  else rmSync(path, { force: true });
}

/** Takes out of an unpacked backup what `home` has forgotten since. Returns how many turns that was. */
export async function keepForgotten(home: Home, unpacked: Home): Promise<number> {
  for (const name of MERGED)
    writeLines(unpacked.path(name), [...new Set([unpacked, home].flatMap((one) => linesOf(one.path(name))))]);
  const erasure = existsSync(home.path("forgotten.jsonl")) && (await forgetAgain(unpacked));
  if (!erasure) return 0;

  new Runs(unpacked).erase(erasure.holds);
  // Its summary and its stored chain may hold the words.
  rmSync(unpacked.path("bookmarks.json"), { force: true });
  const journal = unpacked.path("journal.jsonl");
  writeLines(
    journal,
    linesOf(journal).filter((line) => !erasure.holds(line)),
  );
  return erasure.ids.size;
}
