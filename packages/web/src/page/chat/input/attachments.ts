import { type Attachment, HearthError } from "@mnemo/ipc-protocol";
import { computed } from "@preact/signals";
import { toBase64 } from "../../app/base64.js";
import { chat, report, session } from "../../app/hearth.js";

const MOST_FILES = 16;
/** In base64 and with the longest text, this still fits one line of the protocol. */
const MOST_MEGABYTES = 10;
const IMAGES = ["image/png", "image/jpeg", "image/gif", "image/webp"] as const;

/** The files that go with the next message. */
export const attachments = computed(() => chat.value.attachments);

export const setAttachments = (files: readonly Attachment[]): void =>
  session.dispatch({ type: "attachments", attachments: files });

async function attach(files: Iterable<File>): Promise<void> {
  for (const file of [...files]) await add(file).catch(report);
}

/** Attaches what a paste or a drop carries. Where that is no file, the browser does as it would. */
export function takeFiles(event: Event, data: DataTransfer | null): void {
  if (!data?.types.includes("Files")) return;
  event.preventDefault();
  void attach(data.files);
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => attach(input.files ?? []);
  input.click();
}

async function add(file: File): Promise<void> {
  const refuse = (reason: string, hint: string): HearthError =>
    new HearthError({ code: "bad_attachment", message: `${file.name} ${reason}.`, hint });
  const held = attachments.value.reduce((bytes, { base64 }) => bytes + sizeOf(base64), 0);
  if (attachments.value.length >= MOST_FILES || held + file.size > MOST_MEGABYTES * 1e6)
    throw refuse("does not fit", `A message takes ${MOST_FILES} files, and ${MOST_MEGABYTES} MB in all.`);
  if (file.size === 0) throw refuse("is empty", "Choose another file.");
  const mime = IMAGES.find((type) => type === file.type) ?? ((await isText(file)) && "text/plain");
  if (!mime) throw refuse("cannot be attached", "Choose a text file, or a PNG, JPEG, GIF or WebP image.");
  const base64 = await toBase64(file);
  setAttachments([...attachments.value, { name: file.name.slice(0, 255), mime, base64 }]);
}

async function isText(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, 8192).arrayBuffer());
  const isUtf16 = ["255,254", "254,255"].includes(start.subarray(0, 2).join());
  return isUtf16 || (!start.includes(0) && file.type !== "application/pdf");
}

const sizeOf = (base64: string): number => Math.floor(base64.replace(/==?$/, "").length * 0.75);
