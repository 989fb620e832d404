import { createReadStream, existsSync } from "node:fs";
import { fileError, type Home, knownSecrets, Redactor, type Settings } from "@mnemo/home";
import { NOT_CONTENT, pathOf, readJson, readTombstones, type Turn, turnSchema } from "@mnemo/memory/internal";
import { Decoding, linesOf } from "../text.js";

/** Every turn of a file in the log's format. The file stays open, so a rewrite meanwhile does not disturb it. */
export async function* readTurns(path: string, onWarning?: (message: string) => void): AsyncGenerator<Turn> {
  if (!existsSync(path)) return;
  let faulty = 0;
  try {
    for await (const lines of linesOf(new Decoding(createReadStream(path), path))) {
      for (const line of lines) {
        if (NOT_CONTENT.test(line)) continue;
        const turn = turnSchema.safeParse(readJson(line)).data;
        if (turn) yield turn;
        else faulty++;
      }
    }
  } catch (cause) {
    throw fileError("read", path, cause);
  }
  if (faulty > 0) onWarning?.(`${path} has lines that are not turns, which are left out: ${faulty}.`);
}

/** The turn with no known secret in any field. */
export function redactTurn(turn: Turn, redactor: Redactor): Turn {
  const json = JSON.stringify(turn);
  if (redactor.redact(json) === json) return turn;
  return JSON.parse(json, (_key, value: unknown) =>
    typeof value === "string" ? redactor.redact(value) : value,
  );
}

/** Imported history and then the conversation, as they may leave the home folder. */
export async function* readHistory(
  home: Home,
  settings: Settings,
  onWarning?: (message: string) => void,
): AsyncGenerator<Turn> {
  const redactor = new Redactor(knownSecrets(home, settings));
  // The files may still hold a turn whose forgetting was cut short.
  const forgotten = readTombstones(home);
  for (const path of [pathOf(home, "imported"), home.conversation]) {
    for await (const turn of readTurns(path, onWarning)) {
      if (!forgotten.has(turn)) yield redactTurn(turn, redactor);
    }
  }
}
