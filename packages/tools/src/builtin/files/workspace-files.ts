import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import {
  decodeFile,
  fileError,
  type Home,
  imageType,
  MnemoError,
  type Redactor,
  type TextFile,
  toMnemoError,
} from "@mnemo/home/internal";
import { Workspaces } from "../../workspace.js";
import { serially } from "./change.js";
import { Bounds } from "./confine.js";
import { readBytes, writeBytes } from "./content.js";
import { keepLineEnds } from "./keep-line-ends.js";

const ENTRIES_AT_MOST = 2000;
const byName = new Intl.Collator("en", { numeric: true }).compare;

export interface WorkspaceFilesOptions {
  home: Home;
  redactor: Redactor;
  maxBytes: number;
  /** Whether a deny rule covers this use of a file tool. */
  forbids(tool: string, path: string): boolean;
}

interface WorkspaceEntry {
  name: string;
  path: string;
  folder: boolean;
}

interface OpenedFile {
  path: string;
  version: string;
  bytes: number;
  text?: string;
  image?: { mime: string; base64: string };
  readOnly?: string;
}

/** The workspaces for a person to browse and edit, within the bounds of the file tools. Make one for each use. */
export class WorkspaceFiles {
  readonly #options: WorkspaceFilesOptions;
  readonly #bounds: Bounds;

  constructor(options: WorkspaceFilesOptions) {
    this.#options = options;
    this.#bounds = new Bounds(options.home, new Workspaces(options.home).folders());
  }

  /** Folders first, and only what may be opened. Without a path, the workspaces. */
  async list(path?: string): Promise<{ entries: WorkspaceEntry[]; more: number }> {
    if (path === undefined) {
      const root = (path: string): WorkspaceEntry => ({ name: basename(path) || path, path, folder: true });
      return { entries: this.#bounds.workspaces.map(root), more: 0 };
    }
    const folder = this.#resolve(path, "list_files");
    const found = await readdir(folder, { withFileTypes: true }).catch((cause) => {
      throw fileError("list", path, cause);
    });
    const shown = found
      .filter(({ name }) => name !== ".git")
      .sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || byName(a.name, b.name));
    const entries = shown.slice(0, ENTRIES_AT_MOST).flatMap((entry): WorkspaceEntry | [] => {
      const { name } = entry;
      const path = join(folder, name);
      try {
        const kind = entry.isSymbolicLink() ? statSync(this.#bounds.resolve(path)) : entry;
        const closed = this.#bounds.isPrivate(path) || this.#options.forbids("read_file", path);
        return closed || !(kind.isFile() || kind.isDirectory())
          ? []
          : { name, path, folder: kind.isDirectory() };
      } catch {
        // A link that leads outside, or nowhere.
        return [];
      }
    });
    return { entries, more: Math.max(0, shown.length - ENTRIES_AT_MOST) };
  }

  /** Known secrets are removed from the text, which then cannot be saved. */
  async read(given: string): Promise<OpenedFile> {
    const path = this.#resolve(given, "read_file");
    const bytes = await readBytes(path, this.#options.maxBytes).catch((error) => {
      const { code, message } = toMnemoError(error);
      throw code === "file_too_large" ? tooLarge(message) : error;
    });
    if (!bytes)
      throw new MnemoError(`${given} does not exist.`, { code: "no_file", hint: "It may have moved." });
    const facts = { path, version: versionOf(bytes), bytes: bytes.length };
    const mime = imageType(bytes);
    if (mime) return { ...facts, image: { mime, base64: bytes.toString("base64") } };
    const file = decodeFile(bytes);
    if (!file) return facts;
    const text = this.#options.redactor.redact(file.text).replace(/\r\n?/g, "\n");
    try {
      this.#resolve(path, "write_file");
      this.#requireEditable(path, file);
      return { ...facts, text };
    } catch (error) {
      return { ...facts, text, readOnly: toMnemoError(error).message };
    }
  }

  /** Refuses unless the file is still at `version` or, without one, is not there. It keeps its encoding and line ends. */
  write(given: string, text: string, version?: string): Promise<{ path: string; version: string }> {
    return serially(async () => {
      const { maxBytes } = this.#options;
      const path = this.#resolve(given, "write_file");
      this.#resolve(path, "read_file");
      const old = await readBytes(path, maxBytes);
      if ((old && versionOf(old)) !== version) {
        const what = !old
          ? "has been removed"
          : version
            ? "has changed since it was opened"
            : "exists already";
        throw new MnemoError(`${given} ${what}.`, {
          code: "file_changed",
          hint: "Nothing was saved. Look at it as it is now, then decide.",
        });
      }
      const file = old && this.#requireEditable(path, decodeFile(old));
      const bytes = file ? file.encode(await keepLineEnds(text, file.text)) : Buffer.from(text);
      if (bytes.length > maxBytes)
        throw tooLarge(`That is ${bytes.length} bytes, and the limit is ${maxBytes}.`);
      await writeBytes(path, bytes);
      return { path, version: versionOf(bytes) };
    });
  }

  #resolve(given: string, tool: "list_files" | "read_file" | "write_file"): string {
    const path = this.#bounds.resolve(given, tool === "write_file" ? "write" : "read");
    if (!this.#options.forbids(tool, path)) return path;
    throw new MnemoError(`A rule denies ${tool} for ${given}.`, {
      code: "denied",
      hint: "The rules are under [permissions] in config.toml.",
    });
  }

  #requireEditable(path: string, file: TextFile | undefined): TextFile {
    if (file?.exact && this.#options.redactor.redact(file.text) === file.text) return file;
    const reason = file?.exact ? "holds a secret, which stays on the host" : "is not UTF-8 or UTF-16 text";
    throw new MnemoError(`${basename(path)} ${reason}, so a save would damage it.`, {
      code: "file_read_only",
      hint: "Edit it on the host.",
    });
  }
}

const versionOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("base64url");

const tooLarge = (message: string): MnemoError =>
  new MnemoError(message, { code: "file_too_large", hint: "Use an editor on the host." });
