import {
  findNodeAtLocation,
  type ParseError,
  parse,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import type * as z from "zod";
import { MnemoError } from "../error.js";
import { jsonShape } from "../text/json-shape.js";
import { parseOrUndefined } from "../text/json-values.js";
import { pasteHint } from "./paste-hint.js";

const LENIENT = { allowTrailingComma: true };
/** Deeper JSON could overflow the stack of the code that walks it. */
const DEEPEST = 128;
const LONGEST_BY_HAND = 1024 * 1024;

/** Parses JSON that a person wrote, with comments and trailing commas. An error gives `name` and the line. */
export function parseJson<T>(text: string, schema: z.ZodType<T>, name: string): T {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const fault = (offset: number, problem: string, cure = "Correct that line."): MnemoError =>
    new MnemoError(`${name}, line ${lineAt(offset)}: ${problem}.`, {
      code: "bad_json",
      hint: `${cure} The file was left as it is.`,
    });

  function parseLeniently(): unknown {
    let depth = 0;
    const enter = (offset: number): void => {
      if (++depth > DEEPEST) throw fault(offset, `this is nested over ${DEEPEST} deep`);
    };
    const leave = (): void => void depth--;
    visit(
      text,
      { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave },
      LENIENT,
    );

    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, LENIENT);
    if (!errors[0]) return value;
    const words = printParseErrorCode(errors[0].error).replace(/(?<=[a-z])(?=[A-Z])/g, " ");
    throw fault(errors[0].offset, words.toLowerCase(), pasteHint(text, lineAt(errors[0].offset)));
  }

  const result = schema.safeParse(parseLong(text) ?? parseLeniently());
  if (result.success) return result.data;
  const { path = [], message = "invalid" } = result.error.issues[0] ?? {};
  const keys = path.filter((key) => typeof key !== "symbol");
  throw fault(offsetOf(text, keys), keys.length > 0 ? `${keys.join(".")}: ${message}` : message);
}

/** A long text was written by a program, and the lenient parser would take many times its size in memory. */
const parseLong = (text: string): unknown =>
  text.length > LONGEST_BY_HAND && jsonShape(text).depth <= DEEPEST ? parseOrUndefined(text) : undefined;

/** Where the value at `keys` stands or, if it is missing, the nearest thing that should hold it. */
function offsetOf(text: string, keys: (string | number)[]): number {
  const root = parseTree(text, [], LENIENT);
  for (let depth = keys.length; root && depth >= 0; depth--) {
    const node = findNodeAtLocation(root, keys.slice(0, depth));
    if (node) return node.offset;
  }
  return 0;
}
