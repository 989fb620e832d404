import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { decodeFile, fileError } from "@mnemo/home";
import * as z from "zod";
import { defineTool, type Tool } from "../../tool.js";
import type { BuiltinOptions, FileReads } from "../options.js";
import type { Bounds } from "./confine.js";
import { modelImageType, readBytes, textLines } from "./content.js";
import { noteRead } from "./reads.js";
import { credentialTest, withoutSecretShapes } from "./secrets.js";

const MAX_ENTRIES = 1000;
/** Room in a result for the note that says how to read on. */
const NOTE_BYTES = 200;

const folder = z.object({ path: z.string().default(".") });

export const listFiles = (bounds: () => Bounds, workspaces: readonly string[]): Tool =>
  defineTool({
    name: "list_files",
    description: `Lists a folder. File tools work only in ${workspaces.join(", ")}; relative paths start at ${workspaces[0]}.`,
    input: folder,
    inspect: ({ path }) => ({ effect: "read", subject: bounds().resolve(path) }),
    async run({ path }, _signal, { forbids }) {
      const within = bounds();
      const real = within.resolve(path);
      const entries = await readdir(real, { withFileTypes: true }).catch((cause) => {
        throw fileError("list", real, cause);
      });
      const names = entries
        .filter((entry) => !within.isPrivate(join(real, entry.name)))
        .filter((entry) => !forbids?.("list_files", join(real, entry.name)))
        .map((entry) => entry.name + (entry.isDirectory() ? "/" : entry.isSymbolicLink() ? " (link)" : ""))
        .sort();
      const more = names.length > MAX_ENTRIES ? [`[${names.length - MAX_ENTRIES} more. Use glob.]`] : [];
      return [...names.slice(0, MAX_ENTRIES), ...more].join("\n") || "The folder is empty.";
    },
  });

const slice = z.object({
  path: z.string(),
  line: z.number().min(1).default(1).describe("The first line to read."),
  limit: z.number().min(1).default(2000),
});

export const readFile = (bounds: () => Bounds, options: BuiltinOptions, reads: FileReads): Tool =>
  defineTool({
    name: "read_file",
    description: "Reads a text file, with line numbers, or a PNG or JPEG image. Secrets read as [redacted].",
    input: slice,
    inspect({ path }) {
      const subject = bounds().resolve(path);
      return { effect: "read", subject, ...(credentialTest(options)(subject, path) && { credential: true }) };
    },
    async run({ path, line, limit }, _signal, { batch }) {
      const { file_bytes, tool_result_bytes } = options.settings().limits;
      const real = bounds().resolve(path);
      const bytes = await readBytes(real, file_bytes);
      if (!bytes) throw new Error(`${real} does not exist.`);
      const mime = modelImageType(bytes);
      if (mime) return { text: `The image ${real}.`, images: [{ mime, base64: bytes.toString("base64") }] };
      const file = decodeFile(bytes);
      if (!file) throw new Error(`${real} is a binary file of ${bytes.length} bytes.`);

      const lines = textLines(withoutSecretShapes(file.text));
      if (lines.length === 0) return "The file is empty.";
      if (line > lines.length) throw new Error(`${real} ends at line ${lines.length}.`);
      const shown: string[] = [];
      let room = tool_result_bytes - NOTE_BYTES;
      let next = Math.floor(line);
      for (; next <= lines.length && shown.length < limit; next++) {
        const numbered = `${next}\t${lines[next - 1]}`;
        room -= Buffer.byteLength(numbered) + 1;
        if (room < 0 && shown.length > 0) break;
        shown.push(numbered);
      }
      noteRead(reads, real, file.text, { first: Math.floor(line), last: next - 1, batch });
      const redacted = textLines(file.text)
        .slice(line - 1, next - 1)
        .some((original, index) => original !== lines[Math.floor(line) - 1 + index]);
      if (next <= lines.length)
        shown.push(`[The file has ${lines.length} lines. Read on from line ${next}.]`);
      if (!file.exact) shown.push("[Some bytes are not UTF-8, and are shown as \ufffd.]");
      return { text: shown.join("\n"), ...(redacted && { redacted }) };
    },
  });
