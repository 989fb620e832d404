import type { Home, Redactor } from "@mnemo/home";
import type { Tombstones, Turn } from "@mnemo/memory/internal";
import { readTurns, redactTurn } from "../export/history.js";
import { ImportedLog } from "./imported-log.js";
import { KnownTurns, secondId } from "./known.js";
import { type ImportReport, skip } from "./report.js";

/** Each batch costs a lock and a sync. */
const BATCH = { turns: 2000, characters: 2 ** 20 };

/** Decides which turns are new, and stores those. */
export class ImportWriter {
  readonly #known = new KnownTurns();
  readonly #log: ImportedLog;
  #waiting: Turn[] = [];
  #characters = 0;
  /** The latest user turn's id in the export and here, so that the next reply's `reply_to` can follow a changed id. */
  #lastQuestion: { given: string; id: string } | undefined;

  constructor(
    readonly home: Home,
    readonly redactor: Redactor,
    readonly report: ImportReport,
  ) {
    this.#log = new ImportedLog(home);
  }

  async loadExisting(): Promise<void> {
    for (const path of [this.#log.path, this.home.conversation]) {
      for await (const turn of readTurns(path)) this.#known.claim(redactTurn(turn, this.redactor));
    }
  }

  add(turn: Turn): void {
    this.#waiting.push(turn);
    this.#characters += turn.text.length;
  }

  get full(): boolean {
    return this.#waiting.length >= BATCH.turns || this.#characters >= BATCH.characters;
  }

  async flush(): Promise<void> {
    const turns = this.#waiting;
    this.#waiting = [];
    this.#characters = 0;
    await this.#log.append((forgotten) => turns.flatMap((turn) => this.#admit(turn, forgotten) ?? []));
  }

  close(): void {
    this.#known.close();
  }

  #admit(given: Turn, forgotten: Tombstones): Turn | undefined {
    const { report } = this;
    const turn = redactTurn(given, this.redactor);
    const wasForgotten =
      forgotten.has(turn) ||
      (turn !== given && forgotten.has(given)) ||
      // A dated turn is known by its time, whichever id it had.
      (!turn.ts && forgotten.has({ ...turn, id: secondId(turn) }));
    if (wasForgotten) return void skip(report, "forgotten");

    const { id, known } = this.#known.claim(turn);
    const question = this.#lastQuestion;
    if (turn.role === "user") this.#lastQuestion = { given: turn.id, id };
    if (known) return void skip(report, "duplicate");

    report.added++;
    if (id !== turn.id) report.renamed++;
    if (turn !== given) report.redacted++;
    if (!turn.ts) report.undated++;
    return { ...turn, id, ...(question && turn.reply_to === question.given && { reply_to: question.id }) };
  }
}
