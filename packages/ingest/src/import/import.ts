import {
  fileError,
  type Home,
  knownSecrets,
  MnemoError,
  Redactor,
  type Settings,
  withLock,
} from "@mnemo/home";
import { Decoding } from "../text.js";
import { type ExportFile, ExportFiles } from "./files.js";
import { isClaudeManifest } from "./formats/claude.js";
import { recognise } from "./formats/recognise.js";
import { type Item, type ItemLimits, itemsOf } from "./items.js";
import { emptyReport, type ImportReport, passOver, skip } from "./report.js";
import { ImportWriter } from "./writer.js";

export interface ImportOptions {
  /** A ZIP, a folder or a file, or the bytes of one. */
  from: string | AsyncIterable<Buffer>;
  /** What to call bytes that have no path. */
  name?: string;
  /** Also takes the conversations that ChatGPT was told not to remember. */
  includeDoNotRemember?: boolean | undefined;
  /** In unpacked bytes. The total is unknown for a stream. */
  onProgress?(read: number, total: number | undefined): void;
}

/** A second import waits for the first, as it must see what that adds. */
const TIMEOUT_MS = 60 * 60_000;
/** A file that begins with this many unreadable items is some other kind of file. */
const MAX_LEADING_UNREADABLE = 1000;

export async function importHistory(
  home: Home,
  settings: Settings,
  {
    from,
    name = typeof from === "string" ? from : "standard input",
    includeDoNotRemember,
    onProgress,
  }: ImportOptions,
): Promise<ImportReport> {
  const report = emptyReport();
  const finder = new ExportFiles(home, settings.limits.import_bytes);
  const writer = new ImportWriter(home, new Redactor(knownSecrets(home, settings)), report);
  try {
    const files = await finder.of(from, name);
    for (const file of finder.passedOver) passOver(report, file);
    const total = files.reduce((sum, { size = 0 }) => sum + size, 0) || undefined;
    let read = 0;
    async function* counted(file: ExportFile): AsyncGenerator<Buffer> {
      for await (const chunk of file.read()) {
        read += chunk.length;
        onProgress?.(read, total);
        yield chunk;
      }
    }
    const work = async (): Promise<void> => {
      await writer.loadExisting();
      for (const file of files) {
        await importFile(
          { ...file, read: () => counted(file) },
          settings.limits,
          writer,
          includeDoNotRemember,
        );
      }
      await writer.flush();
    };
    await withLock(home.path("import.lock"), work, TIMEOUT_MS);
  } finally {
    writer.close();
    finder.close();
  }
  if (report.formats.length > 0) return report;
  const cause = report.faults[0] ? ` The first thing that could not be read is in ${report.faults[0]}.` : "";
  throw (
    report.problems[0] ??
    new MnemoError(`Found no conversation in ${name}.${cause}`, {
      code: "not_an_export",
      hint: 'Give a Grok, ChatGPT or Claude export (ZIP, folder or JSON), or JSON lines with "role" and "text". For notes, use `mnemo memory attach`.',
    })
  );
}

async function importFile(
  file: ExportFile,
  limits: ItemLimits,
  writer: ImportWriter,
  includeDoNotRemember?: boolean,
): Promise<void> {
  const { report } = writer;
  const text = new Decoding(file.read());
  let recognised = false;
  /** Unreadable items count only once the file has proved to be one that should be read. */
  const unreadable: string[] = [];

  function take({ value, place }: Item): void {
    const reading = recognise(value, includeDoNotRemember);
    const where = (): string => `${file.name}, ${place}`;
    if (!reading && !file.guessed && isClaudeManifest(value)) throw onlyLinks(file.name);
    if (!reading) unreadable.push(where());
    recognised ||= reading !== undefined;
    if (recognised) for (const position of unreadable.splice(0)) skip(report, "unreadable", position);
    if (reading && !report.formats.includes(reading.format)) report.formats.push(reading.format);
    for (const outcome of reading?.outcomes ?? []) {
      if (typeof outcome === "string") skip(report, outcome, outcome === "unreadable" ? where() : undefined);
      // A turn with lost letters is skipped, or importing the mended file would add it a second time.
      else if (text.damaged && JSON.stringify(outcome).includes("\ufffd"))
        skip(report, "bad_encoding", where());
      else writer.add(outcome);
    }
  }

  const onFailure = (error: unknown): void => {
    if (file.guessed && !recognised) return;
    const { message, code, hint } = fileError("read", file.name, error);
    const sentence = error instanceof MnemoError ? `Cannot read all of ${file.name}. ${message}` : message;
    const cure = text.damaged ? `It is not all UTF-8, which may be why. ${hint}` : hint;
    report.problems.push(new MnemoError(sentence, { code, hint: cure, cause: error }));
  };
  for await (const items of until(itemsOf(text, limits), onFailure)) {
    for (const item of items) take(item);
    if (unreadable.length >= MAX_LEADING_UNREADABLE) break;
    if (writer.full) await writer.flush();
  }
  if (!file.guessed) for (const position of unreadable) skip(report, "unreadable", position);
  else if (!recognised) passOver(report, file.name);
}

const onlyLinks = (name: string): MnemoError =>
  new MnemoError(`${name} holds only the links to a Claude export.`, {
    code: "not_an_export",
    hint: "In a browser that is signed in to Claude, open the export_url of each conversations-….zip that it lists. Import those files.",
  });

/** Ends a stream at its failure. An error in the loop that reads it is not caught. */
async function* until<T>(stream: AsyncIterable<T>, onFailure: (error: unknown) => void): AsyncGenerator<T> {
  try {
    yield* stream;
  } catch (error) {
    onFailure(error);
  }
}
