import { parseOrUndefined } from "@mnemo/home/internal";
import { phrasesIn } from "./words.js";

// What people, models and tools wrote in a record, as opposed to what mnemo notes about it.

/** Fields that mnemo fills in for a turn. Forgetting the word "user" must not take every line that has a role. */
const TURN_FIELDS = [
  ...["id", "ts", "role", "mode", "person", "channel", "thread", "provider", "model", "interrupted"],
  ...["reply_to", "recalled", "kind", "turns"],
];

/** Those that it fills in for calls, timers, events, recipe runs, the anchor's journal and the bookmarks. */
const RECORD_FIELDS = [
  ...TURN_FIELDS,
  ...[
    "turn_id",
    "call_id",
    "parent_id",
    "response_id",
    "account",
    "server",
    "tool",
    "origin",
    "outcome",
    "unfinished",
    "hosted",
    "decision",
  ],
  ...["duration_ms", "costusd", "expires", "due", "source", "invalidated"],
  ...["cwd", "key", "stage", "when", "default", "type", "version", "from", "supersedes", "verdict"],
  ...["chain", "contextafter", "budgets", "contextlimits", "cancelled", "choice", "modes"],
];

/** A key such as `path` or `maxResults` is a program's. One such as a person's name or an address is data. */
const FIELD_NAME = /^[a-z_$][a-zA-Z_-]*$/;
const DEEPEST = 32;
/** How the timer tools give a due time. */
const OWN_MOMENT = /^\w+day \d{4}-\d\d-\d\d \d\d:\d\d$/;

/** The texts and numbers in a value, which may be JSON within a text, as a call's arguments are. */
function valuesIn(value: unknown, depth = 0): string[] {
  if (typeof value === "number") return [String(value)];
  if (typeof value === "string") {
    // A number of this length would lose digits in parsing.
    const inner = /^\s*[[{]/.test(value) && !/\d{16}/.test(value) ? parseRecord(value) : undefined;
    return inner ? valuesIn(inner, depth + 1) : [value];
  }
  if (typeof value !== "object" || value === null) return [];
  if (depth > DEEPEST) return [JSON.stringify(value)];
  return Object.entries(value).flatMap(([key, inner]) => [
    ...(Array.isArray(value) || FIELD_NAME.test(key) ? [] : [key]),
    ...(key === "due" && typeof inner === "string" && OWN_MOMENT.test(inner)
      ? []
      : valuesIn(inner, depth + 1)),
  ]);
}

/** mnemo writes dates into a timer's event, a session's summary and provider `none`'s quotations. */
function withoutOwnDates({ source, kind, provider }: Record<string, unknown>, text: string): string {
  if (source === "timer") return text.replace(/ \(due [^()]*\)$/, "");
  if (kind === "session") return text.replace(/^Session summary: .*/, "");
  return provider === "none" ? text.replace(/^> \d{4}-\d\d-\d\d,/gm, ">") : text;
}

/** The content of a turn, or of any other record. Its parts are joined by NUL, which no phrase spans. */
export function contentOf(record: object): string {
  const own = "role" in record ? TURN_FIELDS : RECORD_FIELDS;
  const parts = Object.entries(record).flatMap(([key, value]: [string, unknown]) => {
    const name = key.trim().toLowerCase();
    if (own.includes(name)) return [];
    if (name === "text" && typeof value === "string") return withoutOwnDates({ ...record }, value);
    if (name === "turn" && typeof value === "object" && value !== null) return contentOf(value);
    if ((name === "attachments" || name === "citations") && Array.isArray(value))
      return value.flatMap((item) => [item?.name, item?.url, item?.title]);
    return valuesIn(value);
  });
  return parts.join("\0");
}

/** `undefined` for a line that is torn, or is anything but an object. */
export function parseRecord(line: string): Record<string, unknown> | undefined {
  const value = parseOrUndefined(line.trim());
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : undefined;
}

/** The content of a line of any file. */
export function contentOfLine(line: string): string {
  const record = parseRecord(line);
  return record ? contentOf(record) : line;
}

/** Whether a line's content holds one of these folded phrases. Most lines are ruled out before they are parsed. */
export const lineHolds = (line: string, phrases: readonly string[]): boolean =>
  phrasesIn(line, phrases).length > 0 && phrasesIn(contentOfLine(line), phrases).length > 0;
