import { statSync } from "node:fs";
import { relative } from "node:path";
import { decodeFile, isWithin } from "@mnemo/home/internal";
import * as z from "zod";
import { defineTool, type Tool } from "../../tool.js";
import type { BuiltinOptions } from "../options.js";
import { timeBoxed } from "../time-box.js";
import type { Bounds } from "./confine.js";
import { readBytes, textLines } from "./content.js";
import { credentialTest, withoutSecretShapes } from "./secrets.js";

const MAX_FILES = 500;
const MAX_MATCHES = 200;
const MAX_LINE = 2000;
const NAMED_CREDENTIALS = 10;
const SEARCH_SECONDS = 30;

/** Hands each file to `take` until it has gathered `most` lines, and says so if the search was cut short. */
async function search(
  bounds: Bounds,
  query: { path: string; glob: string; most: number },
  signal: AbortSignal,
  take: (path: string, name: string) => Promise<string[]>,
): Promise<string> {
  const root = bounds.resolve(query.path);
  const stats = statSync(root, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${root} does not exist.`);
  const [first = root] = bounds.workspaces;
  const late = AbortSignal.timeout(SEARCH_SECONDS * 1000);
  const { walk } = await import("./walk.js");
  const found: string[] = [];
  try {
    for await (const path of stats.isDirectory()
      ? walk(bounds, root, query.glob, AbortSignal.any([signal, late]))
      : [root]) {
      signal.throwIfAborted();
      late.throwIfAborted();
      found.push(...(await take(path, isWithin(first, path) ? relative(first, path) : path)));
      if (found.length > query.most) {
        return [...found.slice(0, query.most), `[Stopped at ${query.most}. Narrow the search.]`].join("\n");
      }
    }
  } catch (error) {
    if (error !== late.reason) throw error;
    found.push(`[Stopped after ${SEARCH_SECONDS} s. Search a smaller folder.]`);
  }
  return found.join("\n") || "Nothing matches.";
}

const byName = z.object({ pattern: z.string().min(1), path: z.string().default(".") });

export const glob = (bounds: () => Bounds): Tool =>
  defineTool({
    name: "glob",
    description: "Finds files by a glob, such as src/**/*.ts. Skips what git ignores.",
    input: byName,
    inspect: ({ path }) => ({ effect: "read", subject: bounds().resolve(path) }),
    run: ({ pattern, path }, signal, { forbids }) =>
      search(bounds(), { path, glob: pattern, most: MAX_FILES }, signal, async (file, name) =>
        forbids?.("glob", file) ? [] : [name],
      ),
  });

const byContent = byName.extend({ glob: z.string().optional(), ignore_case: z.boolean().default(false) });

export const grep = (bounds: () => Bounds, options: BuiltinOptions): Tool =>
  defineTool({
    name: "grep",
    description: "Finds lines by a JavaScript regular expression. Skips what git ignores.",
    input: byContent,
    inspect({ path }) {
      const subject = bounds().resolve(path);
      const isFile = statSync(subject, { throwIfNoEntry: false })?.isFile();
      const credential = isFile && credentialTest(options)(subject, path);
      return { effect: "read", subject, alias: "read_file", ...(credential && { credential }) };
    },
    async run({ pattern, path, glob, ignore_case }, signal, { forbids }) {
      const expression = new RegExp(pattern, ignore_case ? "i" : "");
      const within = bounds();
      const maxBytes = options.settings().limits.file_bytes;
      const root = within.resolve(path);
      const isCredential = credentialTest(options);
      const credentials: string[] = [];
      let redacted = false;
      let unread = 0;
      let denied = 0;
      const query = { path, glob: glob || "*", most: MAX_MATCHES };
      const found = await search(within, query, signal, async (file, name) => {
        if (within.isPrivate(file, statSync(file, { throwIfNoEntry: false }))) return [];
        if (forbids?.("grep", file) || forbids?.("read_file", file)) {
          denied++;
          return [];
        }
        // The user was asked only about a file that the call names.
        if (file !== root && isCredential(file)) {
          credentials.push(name);
          return [];
        }
        const bytes = await readBytes(file, maxBytes).catch(() => void unread++);
        const text = (bytes && decodeFile(bytes)?.text) ?? "";
        const lines = textLines(text);
        const hits = timeBoxed(1000, `The pattern takes too long on ${name}. Make it simpler.`, () =>
          lines.flatMap((line, index) => (expression.test(line) ? index : [])),
        );
        if (hits.length === 0) return [];
        const safe = textLines(withoutSecretShapes(text));
        return hits.slice(0, MAX_MATCHES + 1).map((index) => {
          redacted ||= safe[index] !== lines[index];
          return `${name}:${index + 1}:${shorten(safe[index] ?? "")}`;
        });
      });
      const named = credentials.slice(0, NAMED_CREDENTIALS).join(", ");
      const text = [
        found,
        ...(named
          ? [
              `[Credential files not searched: ${credentials.length}, such as ${named}. Naming one asks the user.]`,
            ]
          : []),
        ...(unread > 0 ? [`[Files too large or not readable: ${unread}.]`] : []),
        ...(denied > 0 ? [`[Files that the user's rules close: ${denied}.]`] : []),
      ].join("\n");
      return redacted ? { text, redacted } : text;
    },
  });

/** Cuts between words, since half of a secret would not be recognised and removed. */
const shorten = (line: string): string =>
  line.length > MAX_LINE ? `${line.slice(0, line.lastIndexOf(" ", MAX_LINE) + 1)}[…]` : line;
