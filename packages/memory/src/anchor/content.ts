import { isDeepStrictEqual } from "node:util";
import { isObject, parseJson } from "@mnemo/home/internal";
import { applyPatch, createTwoFilesPatch, FILE_HEADERS_ONLY, structuredPatch } from "diff";
import { applyEdits, modify, parse } from "jsonc-parser";
import { type Continuity, continuitySchema, DEFAULT_CONTINUITY } from "./schema.js";

/** The anchor's two files at one moment. */
export interface AnchorContent {
  /** `continuity.json` as written, with its comments and layout. */
  continuity: string;
  /** `protocol.md`, empty if there is none. */
  protocol: string;
  data: Continuity;
}

export const ownValue = (parent: object, key: string): unknown =>
  Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;

const format = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;

export const defaultAnchor = (): AnchorContent => ({
  continuity: format(DEFAULT_CONTINUITY),
  protocol: "",
  data: DEFAULT_CONTINUITY,
});

/** An error gives `name` and the line. */
export function parseAnchor(continuity: string, protocol: string, name: string): AnchorContent {
  parseJson(continuity, continuitySchema, name);
  // The schema's output would have the keys in its own order.
  return { continuity, protocol, data: parse(continuity) };
}

/** A unified diff of what the two say. It is empty if only layout, comments or the order of keys differ. */
export function diffAnchors(before: AnchorContent, after: AnchorContent): string {
  const data = isDeepStrictEqual(before.data, after.data) ? before.data : after.data;
  const prose = ({ protocol }: AnchorContent): string => protocol.trim() && `${protocol.trim()}\n`;
  const diff =
    diffFile("continuity.json", format(before.data), format(data)) +
    diffFile("protocol.md", prose(before), prose(after));
  // Whoever approves a change must see all of it, so characters that hide or reorder text are spelt out.
  return diff
    .trimEnd()
    .replace(/(?![\n\t])[\p{Cc}\p{Cf}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
}

function diffFile(name: string, before: string, after: string): string {
  if (before === after) return "";
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY, maxEditLength: 2000 };
  const marked = (sign: string, text: string): string => text.replace(/^(?=.*\n)/gm, sign);
  return (
    createTwoFilesPatch(name, name, before, after, undefined, undefined, options) ??
    `--- ${name}\n+++ ${name}\n${marked("-", before)}${marked("+", after)}`
  );
}

/** The anchor with other data, keeping the comments and layout of what is unchanged. */
export function withData(content: AnchorContent, data: Continuity): AnchorContent {
  const indent = /^[ \t]+/m.exec(content.continuity)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length };
  let text = content.continuity;
  for (const { path, value } of differences(content.data, data, [])) {
    text = applyEdits(text, modify(text, path, value, { formattingOptions }));
  }
  const errors: Parameters<typeof parse>[1] = [];
  // Editing in place can miss, as where a key stands twice.
  const exact =
    isDeepStrictEqual(parse(text, errors, { allowTrailingComma: true }), data) && errors.length === 0;
  return { ...content, data, continuity: exact ? text : format(data) };
}

function differences(before: unknown, after: unknown, path: string[]): { path: string[]; value: unknown }[] {
  if (!isObject(before) || !isObject(after))
    return isDeepStrictEqual(before, after) ? [] : [{ path, value: after }];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(ownValue(before, key), ownValue(after, key), [...path, key]),
  );
}

const CLASH = Symbol("clash");

/** Undoes the step from `before` to `after` in `now`. It is `undefined` if a later change touched the same place. */
export function undo(
  before: AnchorContent,
  after: AnchorContent,
  now: AnchorContent,
): AnchorContent | undefined {
  if (now.continuity === after.continuity && now.protocol === after.protocol) return before;
  const data = undoValue(before.data, after.data, now.data);
  const patch = structuredPatch("", "", after.protocol, before.protocol, "", "", { context: 1 });
  const protocol = now.protocol === before.protocol ? now.protocol : applyPatch(now.protocol, patch);
  return isObject(data) && protocol !== false ? { ...withData(now, data), protocol } : undefined;
}

function undoValue(before: unknown, after: unknown, now: unknown): unknown {
  if (isDeepStrictEqual(before, after) || isDeepStrictEqual(before, now)) return now;
  if (isDeepStrictEqual(after, now)) return before;
  if (!isObject(before) || !isObject(after) || !isObject(now)) return CLASH;
  const entries = Object.keys({ ...now, ...after, ...before })
    .map((key) => [key, undoValue(ownValue(before, key), ownValue(after, key), ownValue(now, key))])
    .filter(([, value]) => value !== undefined);
  return entries.some(([, value]) => value === CLASH) ? CLASH : Object.fromEntries(entries);
}
