import type { ImportReport, SkipReason } from "./report.js";

const FORMATS: Record<ImportReport["formats"][number], string> = {
  grok: "a Grok export",
  chatgpt: "a ChatGPT export",
  claude: "a Claude export",
  log: "a log",
};

const REASONS: Record<SkipReason, string> = {
  duplicate: "already there",
  forgotten: "forgotten earlier",
  do_not_remember: "in a conversation that ChatGPT was told not to remember",
  other_branch: "on a branch that was edited away or regenerated",
  not_dialogue: "from a tool, the system or the model's thinking",
  no_text: "with no text",
  attachment: "attached to a turn, as a file or an image",
  other_file: "as a file that holds no conversation",
  unreadable: "unreadable: not JSON, or with no known role or no text",
  bad_encoding: "with letters that are not UTF-8: save the file as UTF-8 and import it again",
};

/** A report as lines for the user, without its `faults` and `problems`. */
export function describeImport({
  formats,
  otherFiles,
  added,
  skipped,
  renamed,
  redacted,
  undated,
}: ImportReport): string {
  const total = Object.values(skipped).reduce((sum, count) => sum + count, 0);
  const lines = (counts: [count: number | undefined, what: string][]): string[] =>
    counts.flatMap(([count, what]) => (count ? `  ${count} ${what}` : []));
  return [
    `Added ${added} ${added === 1 ? "turn" : "turns"} from ${formats.map((format) => FORMATS[format]).join(" and ")}.`,
    ...lines([
      [renamed, "under a longer id, as a different turn has the same one"],
      [redacted, "with a known secret removed"],
      [undated, "undated, as the time is missing or unclear"],
    ]),
    `Skipped ${total}.`,
    ...lines(Object.entries(REASONS).map(([reason, what]) => [skipped[reason as SkipReason], what])),
    ...(otherFiles.length > 0 ? [`The files passed over include ${otherFiles.join(", ")}.`] : []),
  ].join("\n");
}
