import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { decodeText, type Home, MnemoError, writeAtomic } from "@mnemo/home";
import type { Attachment } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";

export type StoredAttachment = NonNullable<Turn["attachments"]>[number];

const FOLDER = "attachments";

/** Files that came with messages, each named for its content. */
export class Attachments {
  readonly #home: Home;
  /** Those of unsaved messages, which live only as long as their turn does. */
  readonly #unsaved = new WeakMap<StoredAttachment, Buffer>();

  constructor(home: Home) {
    this.#home = home;
  }

  store(
    { name, mime, base64 }: Attachment,
    options: { save: boolean; redact(text: string): string },
  ): StoredAttachment {
    let bytes = Buffer.from(base64, "base64");
    if (bytes.length === 0 || /[^\w+/=\s-]/.test(base64)) {
      throw new MnemoError(`The attachment ${name} is empty or is not base64.`, {
        code: "bad_attachment",
        hint: "Send the file's bytes in base64, with no data: prefix.",
      });
    }
    const isText = mime === "text/plain";
    if (isText) bytes = Buffer.from(options.redact(decodeText(bytes, name)));
    const hash = createHash("sha256").update(bytes).digest("hex");
    const stored = { name, mime, file: `${FOLDER}/${hash}.${isText ? "txt" : basename(mime)}` };
    if (options.save) writeAtomic(this.#home.path(stored.file), bytes);
    else this.#unsaved.set(stored, bytes);
    return stored;
  }

  /** `undefined` when the file is gone. A log may come from anywhere, so its paths cannot lead out of the folder. */
  read(attachment: StoredAttachment): Buffer | undefined {
    try {
      return (
        this.#unsaved.get(attachment) ?? readFileSync(this.#home.path(FOLDER, basename(attachment.file)))
      );
    } catch {
      return undefined;
    }
  }
}
