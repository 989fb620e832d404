import { existsSync } from "node:fs";
import { decodeFile, REDACTED, type TextFile } from "@mnemo/home/internal";
import * as z from "zod";
import { defineTool, type Tool } from "../../tool.js";
import type { BuiltinOptions, FileReads } from "../options.js";
import type { Bounds } from "./confine.js";
import { readBytes, textLines, writeBytes } from "./content.js";
import { keepLineEnds } from "./keep-line-ends.js";
import { noteRead, unreadReason } from "./reads.js";
import { credentialTest, overwritesSecret } from "./secrets.js";

const KEEP_SECRETS = `${REDACTED} stands for a secret that the file holds and you cannot see. Use edit_file on the text around it.`;

const LINE_END = /\r\n?|\n/g;

/** A model writes `\n`. The file keeps the line ends that it has. */
const withLineEnds = (text: string, like: string): string => {
  const [end] = /\r\n?|\n/.exec(like) ?? ["\n"];
  return end === "\n" ? text : text.replace(LINE_END, end);
};

const edit = z.object({
  path: z.string(),
  old_text: z.string().min(1),
  new_text: z.string(),
  replace_all: z.boolean().default(false),
});

/** Replaces exact text, whichever line ends either side uses, and touches nothing else. */
export function replaceText(text: string, change: Omit<z.infer<typeof edit>, "path">): string {
  const parts = text.replace(LINE_END, "\n").split(change.old_text.replace(LINE_END, "\n"));
  const found = parts.length - 1;
  if (found === 0 && change.old_text.includes(REDACTED))
    throw new Error(`old_text is not in the file. ${KEEP_SECRETS}`);
  if (found === 0) throw new Error("old_text is not in the file. Read it again, and copy the text exactly.");
  if (found > 1 && !change.replace_all) {
    throw new Error(`old_text is in the file ${found} times. Add the lines around it, or set replace_all.`);
  }
  let at = 0;
  const take = (length: number): string => {
    const start = at;
    for (let left = length; left > 0; left--) at += text[at] === "\r" && text[at + 1] === "\n" ? 2 : 1;
    return text.slice(start, at);
  };
  const replaced = change.old_text.replace(LINE_END, "\n").length;
  const kept = parts.map((part) => {
    const original = take(part.length);
    take(replaced);
    return original;
  });
  return kept.join(withLineEnds(change.new_text, text));
}

async function unifiedDiff(path: string, before: string | undefined, after: string): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const [from, to] = [before ?? "", after].map((text) => text.replaceAll("\r\n", "\n")) as [string, string];
  const source = before === undefined ? "/dev/null" : path;
  const options = { context: 3, maxEditLength: 1000, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(source, path, from, to, undefined, undefined, options);
  if (patch !== undefined) return patch;
  // The shortest diff of so large a change takes too long to find.
  const [removed, added] = [textLines(from), textLines(to)];
  const range = (lines: string[]): string => `${Math.min(1, lines.length)},${lines.length}`;
  const body = [...removed.map((line) => `-${line}`), ...added.map((line) => `+${line}`)];
  return `--- ${source}\n+++ ${path}\n@@ -${range(removed)} +${range(added)} @@\n${body.join("\n")}\n`;
}

function changeTool<Input extends { path: string }>(
  bounds: () => Bounds,
  options: BuiltinOptions,
  reads: FileReads,
  definition: {
    name: string;
    description: string;
    input: z.ZodType<Input>;
    alias?: string;
    apply(input: Input, file: TextFile | undefined, path: string, batch?: string): string | Promise<string>;
  },
): Tool {
  const plan = async (input: Input, batch?: string) => {
    const path = bounds().resolve(input.path, "write");
    const bytes = await readBytes(path, options.settings().limits.file_bytes);
    const file = bytes && decodeFile(bytes);
    if (bytes && !file) throw new Error(`${path} is a binary file, and was left as it is.`);
    return { path, file, text: await definition.apply(input, file, path, batch) };
  };
  return defineTool({
    ...definition,
    async inspect(input, forbids) {
      const { name, alias } = definition;
      const action = { effect: "change", subject: bounds().resolve(input.path, "write"), alias } as const;
      // A forbidden file stays unopened, since whether a change fits would tell what it holds.
      if (forbids?.(name, action.subject) || (alias && forbids?.(alias, action.subject))) return action;
      const isCredential =
        alias === "read_file" &&
        existsSync(action.subject) &&
        credentialTest(options)(action.subject, input.path);
      const planned = plan(input).then(async ({ path, file, text }) => ({
        ...action,
        subject: path,
        diff: await unifiedDiff(path, file?.text, text),
      }));
      if (!isCredential) return planned;
      // For the same reason, an edit that does not fit a credential file fails only after the user's yes.
      return { ...(await planned.catch(() => action)), credential: true };
    },
    run: (input, signal, { batch }) =>
      serially(async () => {
        const { path, file, text } = await plan(input, batch);
        signal.throwIfAborted();
        await writeBytes(path, file?.encode(text) ?? Buffer.from(text));
        // An edit to a file that has changed does not show the model the rest of it.
        if (!unreadReason(reads, path, file?.text ?? "", batch)) noteRead(reads, path, text);
        return `${file ? "Changed" : "Created"} ${path}.`;
      }),
  });
}

let lastChange: Promise<unknown> = Promise.resolve();

/** A model may make several edits to one file at once, and each must see the one before. */
export function serially<T>(change: () => Promise<T>): Promise<T> {
  const result = lastChange.then(change);
  lastChange = result.catch(() => {});
  return result;
}

const whole = z.object({ path: z.string(), content: z.string() });

export const writeFile = (bounds: () => Bounds, options: BuiltinOptions, reads: FileReads): Tool =>
  changeTool(bounds, options, reads, {
    name: "write_file",
    description: "Creates a text file, with any missing folders, or replaces one that you have read.",
    input: whole,
    apply({ content }, file, path, batch) {
      if (!file) return content;
      const unread = unreadReason(reads, path, file.text, batch);
      if (unread) throw new Error(`Nothing was written. ${unread}, and keep what the user has put there.`);
      if (overwritesSecret(options, file.text, content))
        throw new Error(`Nothing was written. ${KEEP_SECRETS}`);
      if (!file.exact && content.includes("\ufffd")) {
        throw new Error(
          `Nothing was written. ${path} is not UTF-8, and \ufffd would replace the characters that it has.`,
        );
      }
      return keepLineEnds(content, file.text);
    },
  });

export const editFile = (bounds: () => Bounds, options: BuiltinOptions, reads: FileReads): Tool =>
  changeTool(bounds, options, reads, {
    name: "edit_file",
    description: "Replaces exact text in a file. old_text must occur once, unless replace_all is set.",
    input: edit,
    alias: "read_file",
    apply(change, file) {
      if (!file) throw new Error(`${change.path} does not exist.`);
      if (!file.exact) throw new Error(`${change.path} is not UTF-8 or UTF-16, so an edit would damage it.`);
      return replaceText(file.text, change);
    },
  });
