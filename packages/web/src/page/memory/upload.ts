import type { CommandResults, Problem } from "@mnemo/ipc-protocol";
import { signal } from "@preact/signals";
import { toBase64 } from "../app/base64.js";
import { client, onMessage, toProblem } from "../app/hearth.js";

/** Small enough that a message typed meanwhile does not wait long behind one. */
const PART_BYTES = 512 * 1024;

type Report = NonNullable<CommandResults["import"]["report"]>;

export type Upload = { file: string } & (
  | { phase: "sending" | "reading"; share?: number }
  | { phase: "ended"; stopped: boolean; report?: Report; problem?: Problem }
);

/** The import in progress, or the last. It goes on while another pane is shown. */
export const upload = signal<Upload | undefined>(undefined);

/** Whether the next import also takes the conversations that ChatGPT was told not to remember. */
export const includeDoNotRemember = signal(false);

let stopping = false;

export function stopUpload(): void {
  stopping = true;
}

export async function startUpload(file: File): Promise<void> {
  if (upload.value && upload.value.phase !== "ended") return;
  stopping = false;
  const askBeforeLeaving = (event: Event): void => event.preventDefault();
  addEventListener("beforeunload", askBeforeLeaving);
  // A ZIP is read only once all of it has come.
  const stopListening = onMessage("import_progress", ({ read, total }) => {
    if (total) upload.value = { file: file.name, phase: "reading", share: read / total };
  });
  const outcome = await send(file).then(
    (report) => ({ report }),
    (error) => ({ problem: toProblem(error) }),
  );
  stopListening();
  removeEventListener("beforeunload", askBeforeLeaving);
  upload.value = { file: file.name, phase: "ended", stopped: stopping, ...outcome };
}

async function send(file: File): Promise<Report | undefined> {
  for (let offset = 0; ; offset += PART_BYTES) {
    const last = stopping || offset + PART_BYTES >= file.size;
    upload.value = {
      file: file.name,
      ...(last ? { phase: "reading" } : { phase: "sending", share: offset / file.size }),
    };
    const base64 = stopping ? "" : await toBase64(file.slice(offset, offset + PART_BYTES));
    const { report } = await client.command({
      name: "import",
      file: file.name,
      offset,
      base64,
      last,
      include_do_not_remember: includeDoNotRemember.value,
    });
    if (report || last) return report;
  }
}
