import type { Turn } from "../log/turn.js";
import type { SourceName } from "../sources.js";
import type { IndexedTurn, WordStore } from "./lexicon/store.js";
import type { WordIndex } from "./lexicon/word-index.js";
import { turnsWithIds, widened } from "./rank/gather.js";

/** `file` is the one that a note came from. */
export type SourcedTurn = Turn & { source: SourceName; file?: string };

export const sourced = (turn: Turn, source: SourceName): SourcedTurn => ({
  ...turn,
  source,
  file: source === "notes" ? turn.thread : undefined,
});

/** The turns with these ids, each among up to `reach` on either side, source by source and in their order there. */
export async function lookUp(
  indexes: readonly WordIndex[],
  ids: readonly string[],
  reach: number,
): Promise<SourcedTurn[]> {
  const read = async (index: WordIndex): Promise<SourcedTurn[]> => {
    const found = await index.read(async (store) =>
      (await turnsWithIds(store, ids)).flatMap((held) => among(store, index, held, reach)),
    );
    return found.map((turn) => sourced(turn, index.name));
  };
  return (await Promise.all(indexes.map(read))).flat();
}

/** A turn with its neighbours, but for those of another imported conversation or another note. */
function among(store: WordStore, index: WordIndex, { position, cursor }: IndexedTurn, reach: number): Turn[] {
  const thread = index.turnAt(cursor)?.thread;
  return store
    .turnsAt(widened([position], reach))
    .flatMap((each) => index.turnAt(each.cursor) ?? [])
    .filter((turn) => turn.thread === thread);
}
