import { MnemoError, pasteHint, readText } from "@mnemo/home/internal";
import { parseDocument } from "yaml";
import * as z from "zod";

/** A sub-agent that the user has defined in `agents/NAME.md`. */
export interface NamedAgent {
  name: string;
  description: string;
  instructions: string;
  /** Names, in which `*` stands for any text. Without them it has its caller's tools. */
  tools?: string[] | undefined;
  model?: string | undefined;
}

const MOST_PARTS = 500;

const text = z.string("expected text").trim();
const commaList = text.transform((names) => names.split(/[\s,]+/).filter(Boolean));
const frontMatter = z.strictObject({
  name: text.nullish(),
  description: text.nullish(),
  tools: z
    .union([z.array(text), commaList, z.null().transform(() => [])], "expected a list of names")
    .optional(),
  model: text.nullish(),
  // Files written for other programs have it.
  color: z.unknown().optional(),
});

export function readAgent(path: string, name: string): NamedAgent {
  const bad = (problem: string, cure?: string): MnemoError =>
    new MnemoError(`${path}: ${problem}.`, {
      code: "bad_agent",
      hint:
        cure ??
        "Put description, tools and model as YAML between two lines of ---, and the instructions below.",
    });
  const source = (readText(path) ?? "").trimStart();
  const [whole = "", header = ""] = /^---[ \t]*\n((?:.*\n)*?)[ \t]*---[ \t]*(?:\n|$)/.exec(source) ?? [];
  // Read as instructions, a broken header would give the agent every tool.
  if (!whole && source.startsWith("---")) throw bad("the front matter has no closing ---");
  if (!whole && /^tools\s*:/im.test(source)) throw bad("the front matter must come first");

  // The parser recurses, and can end the process when out of stack.
  if (header.split(/[[{]|[-?:]\s/).length - 1 > MOST_PARTS)
    throw bad(
      `the front matter has over ${MOST_PARTS} keys, list items and brackets`,
      "Put long text below it, and name tools with commas between.",
    );

  const document = parseDocument(header);
  const [error] = document.errors;
  const line = (error?.linePos?.[0].line ?? 0) + 1;
  if (error) throw bad(`line ${line} is not valid YAML`, pasteHint(source, line));
  let value: unknown;
  try {
    value = document.toJS();
  } catch {
    throw bad("YAML reads a value that starts with * as an alias", "Put that value in quotes.");
  }
  const table = z.record(z.string(), z.unknown()).safeParse(value ?? {});
  if (!table.success) throw bad("the front matter is not a list of `key: value` lines");
  const fields = frontMatter.safeParse(
    Object.fromEntries(Object.entries(table.data).map(([key, value]) => [key.toLowerCase(), value])),
  );
  if (!fields.success) {
    throw bad(fields.error.issues.map((issue) => [...issue.path, issue.message].join(": ")).join("; "));
  }
  const instructions = source.slice(whole.length).trim();
  if (!instructions) throw bad("there are no instructions");
  const { description, tools, model } = fields.data;
  return {
    name,
    description: description ?? "",
    instructions,
    tools,
    model: model && model !== "inherit" ? model : undefined,
  };
}
