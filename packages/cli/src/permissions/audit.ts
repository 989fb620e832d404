import { locateHome } from "@mnemo/home";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { type AuditEntry, type AuditQuery, readAudit } from "@mnemo/tools";

const SHOWN_CHARACTERS = 200;

export function showAudit({ json, ...query }: AuditQuery & { json?: boolean }): void {
  const entries = readAudit(locateHome(), query);
  if (json) printJson(entries);
  else if (entries.length > 0) print(entries.map(describe).join("\n"));
  else tell("No tool calls found.");
}

function describe({
  ts,
  server,
  tool,
  arguments: input,
  outcome,
  duration_ms,
  decision,
}: AuditEntry): string {
  const whole = [...JSON.stringify(input ?? {})];
  const shown = whole.slice(0, SHOWN_CHARACTERS).join("") + (whole.length > SHOWN_CHARACTERS ? "…" : "");
  const duration = duration_ms === undefined ? "" : `${Math.round(duration_ms)} ms`;
  const why = decision === undefined ? [] : [`(${decision})`];
  // Swedish writes local time as 2026-03-10 17:00:00.
  const time = new Date(ts).toLocaleString("sv");
  const line = [time, outcome.padEnd(9), duration.padStart(8), `${server}/${tool}`, shown, ...why].join("  ");
  // A caller chose these words, and must not be able to forge a line, or to hide or reorder part of one.
  return line.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) => `<U+${hex(character)}>`);
}

const hex = (character: string): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
