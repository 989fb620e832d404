import { type Home, type JsonlStore, jsonlStore } from "@mnemo/home";
import { type Turn, turnSchema } from "@mnemo/memory/internal";
import * as z from "zod";

const recordSchema = z.union([z.object({ turn: turnSchema }), z.object({ more: z.string() })]);

type JournalRecord = z.infer<typeof recordSchema>;

export const journalStore: JsonlStore<JournalRecord> = jsonlStore({
  name: "journal.jsonl",
  schema: recordSchema,
  removeWhenEmpty: true,
  backup: "before_log",
  forget: {
    erase({ home, isForgottenTurn, matches }) {
      const journal = new Journal(home);
      const goes = (line: string): boolean => isForgottenTurn(line) || matches(line);
      journal.replace(journal.read().filter((turn) => !goes(JSON.stringify(turn))));
    },
  },
});

/**
 * Words that are not in the log yet: queued messages and the reply so far. Keeping them apart lets the log read
 * question, answer, question, answer, and still lets a crash lose neither. The file exists only while there are any.
 */
export class Journal {
  readonly #home: Home;
  #used = false;

  constructor(home: Home) {
    this.#home = home;
  }

  /** Syncs a queued message, or throws. */
  hold(turn: Turn): void {
    this.#used = true;
    journalStore.append(this.#home, { turn });
  }

  /** Notes a turn, replacing any earlier note of it. */
  draft(turn: Turn): void {
    this.#note({ turn });
  }

  /** Adds to the text of the latest reply. */
  draftText(text: string): void {
    this.#note({ more: text });
  }

  /** The turns left by an earlier run, in the order that the log should have them. Some may be in it already. */
  read(): Turn[] {
    const turns = new Map<string, Turn>();
    let reply: Turn | undefined;
    for (const record of journalStore.read(this.#home)) {
      if ("turn" in record) {
        turns.set(record.turn.id, record.turn);
        if (record.turn.role === "agent") reply = record.turn;
      } else if (reply) reply.text += record.more;
    }
    this.#used = true;
    const all = [...turns.values()];
    const answers = (id: string): Turn[] => all.filter((turn) => turn.reply_to === id);
    return [
      ...all.filter((turn) => turn.role === "agent" && !turns.has(turn.reply_to ?? "")),
      ...all.filter((turn) => turn.role === "user").flatMap((turn) => [turn, ...answers(turn.id)]),
    ];
  }

  /** Keeps these turns and no others. */
  replace(turns: readonly Turn[]): void {
    this.#used = true;
    const records = turns.map((turn) => ({ turn }));
    journalStore.write(this.#home, records);
  }

  clear(): void {
    if (this.#used) journalStore.write(this.#home, []);
    this.#used = false;
  }

  #note(record: JournalRecord): void {
    this.#used = true;
    try {
      journalStore.append(this.#home, record, { sync: false });
    } catch {
      // The reply goes on without its safety copy. A full disk is reported when the reply is logged.
    }
  }
}
