import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { errorCode, fileError, MnemoError } from "../error.js";

const BYTE_ORDER_MARK = "\ufeff";

/** A file's text, and the way back to its bytes. */
export interface TextFile {
  /** With the file's own line ends, and no byte-order mark. */
  text: string;
  /** False if some bytes were not valid, so that writing `text` back would change them. */
  exact: boolean;
  /** Gives other text this file's encoding and mark. */
  encode(text: string): Buffer;
}

/** Decodes UTF-8, or UTF-16 that has a byte-order mark. Invalid bytes become U+FFFD. A binary file is `undefined`. */
export function decodeFile(bytes: Uint8Array): TextFile | undefined {
  const marked = getBOMEncoding(bytes);
  const text = new TextDecoder(marked ?? "utf-8").decode(bytes);
  if (text.includes("\0")) return undefined;
  const encode = (other: string): Buffer => {
    const encoded = Buffer.from(
      marked ? BYTE_ORDER_MARK + other : other,
      isUtf16(marked) ? "utf16le" : "utf8",
    );
    return marked === "utf-16be" ? encoded.swap16() : encoded;
  };
  return { text, encode, exact: !text.includes("\ufffd") || encode(text).equals(bytes) };
}

const isUtf16 = (encoding: string | null): boolean => encoding === "utf-16le" || encoding === "utf-16be";

const badEncoding = (message: string): MnemoError =>
  new MnemoError(message, { code: "bad_encoding", hint: "Save the file as UTF-8." });

const hasZeroBytes = (name: string): MnemoError =>
  badEncoding(`${name} is not text: it has zero bytes, as UTF-16 without a byte-order mark does.`);

/**
 * Decodes a text that a person saved, to `\n` line ends and no mark. It throws on anything but UTF-8, or UTF-16 that
 * has a byte-order mark. `name` is for the error.
 *
 * @example
 * decodeText(Buffer.from("\ufeffone\r\ntwo", "utf16le"), "notes.txt"); // "one\ntwo"
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const file = decodeFile(bytes);
  if (!file) throw hasZeroBytes(name);
  const text = file.text.replace(/\r\n?/g, "\n");
  if (file.exact) return text;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw badEncoding(`${name}, line ${line}: this is not UTF-8 or UTF-16 text.`);
}

/**
 * For a file that is read in parts: the encoding that its byte-order mark names, or else UTF-8. It throws if the file
 * starts with a character beside a zero byte, since no line of it would be read, and adding one would mix encodings.
 */
export function encodingOf(head: Uint8Array, name: string): "utf-8" | "utf-16le" | "utf-16be" {
  if (head.length > 1 && (head[0] === 0) !== (head[1] === 0)) throw hasZeroBytes(name);
  return getBOMEncoding(head) ?? "utf-8";
}

/** Reads a text file that a person may have written. A missing file is `undefined`. */
export function readText(path: string, maxBytes = 1024 * 1024): string | undefined {
  const tooLarge = (size: number | string): MnemoError =>
    new MnemoError(`${path} has ${size} bytes, and the limit is ${maxBytes}.`, {
      code: "file_too_large",
      hint: "Shorten the file.",
    });
  try {
    const stat = statSync(path, { throwIfNoEntry: false });
    if (!stat) return undefined;
    if (stat.size > maxBytes) throw tooLarge(stat.size);
    // A pipe or a device has no size, and may never end.
    const bytes = stat.isFile() ? readFileSync(path) : readAtMost(path, maxBytes + 1);
    if (bytes.length > maxBytes) throw tooLarge(`over ${maxBytes}`);
    return decodeText(bytes, path);
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw fileError("read", path, cause);
  }
}

function readAtMost(path: string, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(most);
  const fd = openSync(path, "r");
  try {
    for (let length = 0; ; ) {
      const count = readSync(fd, bytes, length, most - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
  } finally {
    closeSync(fd);
  }
}
