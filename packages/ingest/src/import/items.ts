import { isObject, jsonShape, MnemoError, parseOrUndefined, type Settings } from "@mnemo/home/internal";
import { NOT_CONTENT, readJson } from "@mnemo/memory/internal";
import { JSONParser, TokenType } from "@streamparser/json";
import { itemTooLarge, linesOf, peek } from "../text.js";

/** A conversation or a turn, not yet judged. `value` is `undefined` for a line that is not JSON. */
export interface Item {
  value: unknown;
  /** Such as "line 12". */
  place: string;
}

export type ItemLimits = Pick<Settings["limits"], "import_item_bytes" | "import_item_values">;

const HEAD = 256 * 1024;
const LONGEST_BY_HAND = 1024 * 1024;
const DEEPEST = 512;
const EXPORT_KEY = /"(conversations|responses|mapping|chat_messages)"\s*:\s*[[{]/;

/** The items of a JSON document or of JSON lines, a few at a time. It throws where the rest cannot be read. */
export async function* itemsOf(text: AsyncIterable<string>, limits: ItemLimits): AsyncGenerator<Item[]> {
  const { head, whole } = await peek(text, HEAD);
  const start = head.join("");
  // A short file may have been edited by hand, and have comments or trailing commas.
  const value = start.length < HEAD ? readJson(start) : undefined;
  const list: unknown = isWrapper(value) ? value.conversations : value;
  if (Array.isArray(list)) yield list.map((value, index) => ({ value, place: `item ${index + 1}` }));
  else yield* isDocument(start) ? documentItems(whole, limits) : lineItems(whole, limits);
}

function isDocument(head: string): boolean {
  const [line = ""] = head.trimStart().split(/[\r\n]/, 1);
  if (/^(\[|\{\s*$)/.test(line)) return true;
  return line.startsWith("{") && EXPORT_KEY.test(line) && readJson(line) === undefined;
}

async function* lineItems(text: AsyncIterable<string>, limits: ItemLimits): AsyncGenerator<Item[]> {
  const most = limits.import_item_values;
  let number = 0;
  for await (const lines of linesOf(text, limits.import_item_bytes)) {
    const crowded = lines.findIndex((line) => line.length > most && jsonShape(line).values > most);
    yield (crowded < 0 ? lines : lines.slice(0, crowded)).flatMap((line): Item | Item[] => {
      const place = `line ${++number}`;
      if (NOT_CONTENT.test(line)) return [];
      // The lenient parser keeps a record of every fault, and a long line can have millions.
      const value: unknown = line.length > LONGEST_BY_HAND ? parseOrUndefined(line) : readJson(line);
      return isWrapper(value) ? value.conversations.map((value) => ({ value, place })) : { value, place };
    });
    if (crowded >= 0) throw tooManyValues(most, `Line ${number + 1}`);
  }
}

const isWrapper = (value: unknown): value is { conversations: unknown[] } =>
  isObject(value) && Array.isArray(value.conversations) && !("role" in value);

/** Takes the elements of a list, or of an object's `conversations`, or else whole values. None is held on to. */
async function* documentItems(text: AsyncIterable<string>, limits: ItemLimits): AsyncGenerator<Item[]> {
  const { import_item_bytes: largest, import_item_values: most } = limits;
  const parser = new JSONParser({ separator: "" });
  const items: Item[] = [];
  let count = 0;
  let depth = 0;
  let held = 0;
  let values = 0;

  parser.onToken = ({ token }) => {
    const opens = token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET;
    if ((opens || token === TokenType.COMMA) && ++values > most)
      throw tooManyValues(most, `Item ${count + 1}`);
    if (opens) depth++;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > DEEPEST) throw broken(`Its JSON is nested more than ${DEEPEST} deep`, count);
  };
  parser.onValue = ({ value, parent, stack }) => {
    if (stack.length > 2) return;
    const [, top] = stack;
    if (Array.isArray(parent) && (!top || isWrapper(top.value))) {
      parent.pop();
      held = values = 0;
      if (top && top.key !== "conversations") return;
    } else if (stack.length > 0 || Array.isArray(value) || isWrapper(value)) return;
    held = values = 0;
    items.push({ value, place: `item ${++count}` });
  };

  /** Gives the failure, so that what came before it can be handed on first. */
  function attempt(step: () => void, problem: string): MnemoError | undefined {
    try {
      step();
      return held > largest ? itemTooLarge(largest) : undefined;
    } catch (error) {
      // The parser's own message quotes the file.
      return error instanceof MnemoError ? error : broken(problem, count);
    }
  }

  for await (const piece of text) {
    held += Buffer.byteLength(piece);
    const failure = attempt(() => parser.write(piece), "Its JSON is broken");
    yield items.splice(0);
    if (failure) throw failure;
  }
  const failure = attempt(() => parser.end(), "It is cut short");
  if (failure) throw failure;
}

const tooManyValues = (limit: number, place: string): MnemoError =>
  new MnemoError(`${place} is over the limit of ${limit} JSON values.`, {
    code: "too_large",
    hint: "Raise import_item_values under [limits] in config.toml, then import again.",
  });

const broken = (problem: string, count: number): MnemoError =>
  new MnemoError(`${problem} ${count === 0 ? "in the first item" : `after item ${count}`}.`, {
    code: "bad_export",
    hint: "Download the export again, or mend the file, and import that. Nothing is added twice.",
  });
