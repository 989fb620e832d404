import { PassThrough } from "node:stream";
import { MnemoError } from "@mnemo/home";
import { describeImport, type ImportReport, importInWorker } from "@mnemo/ingest/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import type { Recall } from "@mnemo/memory";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import { type CommandNamed, toProblem, withoutSecrets } from "../../core/shared/wire.js";

/** An import holds a lock that others wait for, so a sender may not fall silent for ever. */
const SILENCE_MS = 60_000;
const PROGRESS_EVERY_MS = 100;

type ImportParts = Uses<"home" | "settings"> & { recall: Recall };

/** An export on its way in. Its bytes go straight to the importer, so there is no file to remove. */
class Upload {
  readonly report: Promise<ImportReport>;
  /** How many bytes have come. */
  size = 0;
  readonly #bytes = new PassThrough().on("error", () => {});
  #silence?: NodeJS.Timeout;

  constructor(
    { home, recall }: ImportParts,
    frontend: Frontend,
    name: string,
    includeDoNotRemember: boolean,
  ) {
    let toldAt = 0;
    const onProgress = (read: number, total?: number): void => {
      if (Date.now() - toldAt < PROGRESS_EVERY_MS) return;
      toldAt = Date.now();
      frontend.send({ type: "import_progress", read, total });
    };
    this.report = importInWorker(home, { from: this.#bytes, name, includeDoNotRemember, onProgress });
    this.report.then(() => recall.sync()).catch(() => {});
    frontend.gone.addEventListener("abort", () => this.end());
  }

  get ended(): boolean {
    return this.#bytes.writableEnded;
  }

  /** Resolves with true once the importer has room for more, or with false if it wants no more. */
  async add(part: Buffer): Promise<boolean> {
    clearTimeout(this.#silence);
    this.size += part.length;
    const over = this.report.then(
      () => false,
      () => false,
    );
    const taken = new Promise<boolean>((resolve) => this.#bytes.write(part, (error) => resolve(!error)));
    const wanted = await Promise.race([over, taken]);
    if (!this.ended) this.#silence = setTimeout(() => this.end(), SILENCE_MS).unref();
    return wanted;
  }

  end(): void {
    clearTimeout(this.#silence);
    this.#bytes.end();
  }
}

const uploads = new WeakMap<Frontend, Upload>();

export async function importPart(
  hearth: ImportParts,
  frontend: Frontend,
  { file, offset, base64, last, include_do_not_remember }: CommandNamed<"import">,
): Promise<CommandResults["import"]> {
  if (offset === 0) {
    uploads.get(frontend)?.end();
    uploads.set(frontend, new Upload(hearth, frontend, file, include_do_not_remember ?? false));
  }
  const upload = uploads.get(frontend);
  if (!upload || upload.ended || upload.size !== offset) {
    throw new MnemoError(`The upload of ${file} was broken off.`, {
      code: "import_interrupted",
      hint: "Import it again from its start. Turns that are there already are not added twice.",
    });
  }
  if ((await upload.add(Buffer.from(base64, "base64"))) && !last) return {};
  upload.end();
  const done = await upload.report;
  const report = {
    added: done.added,
    summary: [describeImport(done), ...done.faults.map((fault) => `Could not read ${fault}.`)].join("\n"),
    problems: done.problems.map(toProblem),
  };
  return withoutSecrets({ report }, hearth.settings.redactor);
}
