import { randomUUID } from "node:crypto";
import { closeSync, createReadStream, openSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { fileError, type Home, MnemoError } from "@mnemo/home";
import { type Entry, fromFdPromise, type ZipFile } from "yauzl";
import { peek } from "../text.js";

type Bytes = AsyncIterable<Buffer>;

/** One file of an export. */
export interface ExportFile {
  name: string;
  /** Unpacked. It is unknown for a pipe. */
  size: number | undefined;
  /** It was picked because no file had a known name, so it may hold anything. */
  guessed?: boolean;
  read(): Bytes;
}

const KNOWN_NAME =
  /(^|[/\\])(conversations(-\d+)?\.json|prod-grok-backend\.json|(conversation|imported)\.jsonl)$/i;
const INNER_ZIP = /(^|[/\\])conversations[^/\\]*\.zip$/i;
const ANY_JSON = /\.(json|jsonl|ndjson)$/i;
const MACOS_METADATA = /(^|[/\\])(__MACOSX[/\\]|\._)/;
const MAX_ENTRIES = 500_000;

/** Finds the files that hold conversations in a folder, a ZIP or a stream, and keeps them within the limit. */
export class ExportFiles {
  readonly #home: Home;
  readonly #limit: number;
  readonly #zips: ZipFile[] = [];
  #spooled = 0;
  /** The JSON files that are not read, such as an account's details or an assistant's memories. */
  readonly passedOver: string[] = [];

  constructor(home: Home, limit: number) {
    this.#home = home;
    this.#limit = limit;
  }

  async of(input: string | Bytes, name: string): Promise<ExportFile[]> {
    try {
      const files = await (typeof input === "string" ? this.#ofPath(input) : this.#ofStream(name, input));
      this.#check(
        name,
        files.reduce((sum, { size = 0 }) => sum + size, 0),
      );
      return files;
    } catch (cause) {
      throw fileError("read", name, cause);
    }
  }

  close(): void {
    for (const zip of this.#zips) zip.close();
  }

  async #ofPath(path: string): Promise<ExportFile[]> {
    const stat = statSync(path);
    if (stat.isDirectory()) return this.#choose(filesUnder(path), true);
    if (!stat.isFile()) return this.#ofStream(path, createReadStream(path));
    this.#check(path, stat.size);
    const { head } = await peek<Buffer>(createReadStream(path, { end: 3 }), 5);
    if (isZip(head)) return this.#ofZip(path, openSync(path, "r"), true);
    return [{ name: path, size: stat.size, read: () => createReadStream(path) }];
  }

  async #ofStream(name: string, bytes: Bytes): Promise<ExportFile[]> {
    const { head, whole } = await peek(bytes, 4);
    if (isZip(head)) return this.#ofZip(name, await this.#spool(name, whole), true);
    return [{ name, size: undefined, read: () => this.#capped(name, whole) }];
  }

  async #ofZip(name: string, fd: number, outermost: boolean): Promise<ExportFile[]> {
    const files: ExportFile[] = [];
    try {
      const zip = await fromFdPromise(fd, { autoClose: false }).catch((cause: unknown) => {
        closeSync(fd);
        throw cause;
      });
      this.#zips.push(zip);
      if (zip.entryCount > MAX_ENTRIES) throw tooMany(name);
      for await (const entry of zip.eachEntry()) {
        if (!isCandidate(entry.fileName)) continue;
        const read = () => unpack(zip, entry);
        files.push({ name: `${name}/${entry.fileName}`, size: entry.uncompressedSize, read });
      }
    } catch (cause) {
      if (cause instanceof MnemoError) throw cause;
      throw new MnemoError(`${name} is a ZIP file that is cut short or damaged.`, {
        code: "bad_export",
        hint: "Download it again, or unpack what you can of it and import that folder.",
        cause,
      });
    }
    return this.#choose(files, outermost);
  }

  /** Files of a known name are preferred, so that the rest of an account's data is not even read. */
  async #choose(candidates: ExportFile[], openZips: boolean): Promise<ExportFile[]> {
    candidates.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const known = candidates.filter(({ name }) => KNOWN_NAME.test(name));
    for (const { name, size = 0, read } of candidates) {
      if (!openZips || !INNER_ZIP.test(name)) continue;
      this.#check(name, size);
      known.push(...(await this.#ofZip(name, await this.#spool(name, read()), false)));
    }
    if (known.length > 0) {
      for (const { name } of candidates)
        if (ANY_JSON.test(name) && !KNOWN_NAME.test(name)) this.passedOver.push(name);
      return known;
    }
    return candidates.filter(({ name }) => ANY_JSON.test(name)).map((file) => ({ ...file, guessed: true }));
  }

  /** A ZIP's table of contents is at its end, so it needs a file. The file is unlinked at once, so a crash leaves nothing. */
  async #spool(name: string, bytes: Bytes): Promise<number> {
    const path = this.#home.path(`import-${randomUUID()}.tmp`);
    const fd = openSync(path, "wx+", 0o600);
    rmSync(path);
    try {
      for await (const chunk of bytes) {
        this.#spooled += chunk.length;
        this.#check(name, this.#spooled);
        writeFileSync(fd, chunk);
      }
      return fd;
    } catch (cause) {
      closeSync(fd);
      throw fileError("unpack", name, cause);
    }
  }

  async *#capped(name: string, bytes: Bytes): Bytes {
    let size = 0;
    for await (const chunk of bytes) {
      size += chunk.length;
      this.#check(name, size);
      yield chunk;
    }
  }

  #check(name: string, size: number): void {
    if (size <= this.#limit) return;
    const limit = this.#limit % 2 ** 30 === 0 ? `${this.#limit / 2 ** 30} GiB` : `${this.#limit} bytes`;
    throw new MnemoError(`The limit for one import is ${limit}, and ${name} holds more.`, {
      code: "too_large",
      hint: "Raise import_bytes under [limits] in config.toml, or unpack it and import its conversation files.",
    });
  }
}

const isZip = (head: Buffer[]): boolean =>
  /^504b(0304|0506|0708)/.test(Buffer.concat(head).toString("hex", 0, 4));

const isCandidate = (name: string): boolean =>
  (ANY_JSON.test(name) || INNER_ZIP.test(name)) && !MACOS_METADATA.test(name);

const tooMany = (name: string): MnemoError =>
  new MnemoError(`${name} has more than the limit of ${MAX_ENTRIES} entries.`, {
    code: "too_large",
    hint: "Import the export's own folder, or its conversation files.",
  });

/** Links are not followed. */
function filesUnder(root: string): ExportFile[] {
  const files: ExportFile[] = [];
  const folders = [root];
  let entries = 0;
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++entries > MAX_ENTRIES) throw tooMany(root);
      const name = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(name);
      else if (entry.isFile() && isCandidate(name))
        files.push({ name, size: statSync(name).size, read: () => createReadStream(name) });
    }
  }
  return files;
}

/** The library holds an entry to its declared size, but leaves the checksum to us. */
async function* unpack(zip: ZipFile, entry: Entry): Bytes {
  const damaged = (cause?: unknown): MnemoError =>
    new MnemoError("It is damaged, encrypted or packed in an unusual way.", {
      code: "bad_export",
      hint: "Download it again, or unpack it yourself and import the folder.",
      cause,
    });
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (cause) {
    throw damaged(cause);
  }
  if (checksum !== entry.crc32) throw damaged();
}
