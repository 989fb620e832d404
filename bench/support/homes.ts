import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { type ScratchHome, scratchHome } from "@mnemo/testkit";
import { runMnemo, withHearth } from "./processes.js";

const TURNS = 100_000;
const LINES_A_WRITE = 10_000;
const VOCABULARY = 30_000;

const homes: ScratchHome[] = [];
process.on("exit", () => {
  for (const home of homes) home.remove();
});

/** A home that lasts until the benchmarks end. */
export function emptyHome(): ScratchHome {
  const home = scratchHome();
  homes.push(home);
  return home;
}

let shared: ScratchHome | undefined;

/** A home with a long log that is already indexed, as after years of use. */
export async function longHome(): Promise<ScratchHome> {
  if (!shared) {
    shared = emptyHome();
    writeLog(shared);
    runMnemo(["memory", "reindex"], shared.env);
    // A first start does work that later ones are spared.
    await withHearth(shared.env, () => {});
  }
  return shared;
}

/** Numbers from 0 to 1, the same in every run. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A made-up word. A few are common and most are rare; `from` is the rank of the commonest allowed. */
export const madeUpWord = (random: () => number, from = 1): string =>
  `wo${Math.floor(from * (VOCABULARY / from) ** random()).toString(36)}`;

/** Short questions and longer answers, spread over the same three years however many they are. */
export function writeLog({ dir }: ScratchHome, turns = TURNS): void {
  const random = seeded(7744);
  const line = (index: number): string => {
    const role = index % 2 === 0 ? "user" : "agent";
    const length = 3 + Math.floor(random() * (role === "user" ? 30 : 120));
    const text = Array.from({ length }, () => madeUpWord(random)).join(" ");
    const ts = new Date(Date.UTC(2023, 0) + (index * 900_000 * TURNS) / turns).toISOString();
    return `${JSON.stringify({ id: `turn-${index}`, role, text, ts, mode: "text" })}\n`;
  };
  for (let start = 0; start < turns; start += LINES_A_WRITE) {
    const lines = Array.from({ length: Math.min(LINES_A_WRITE, turns - start) }, (_, at) => line(start + at));
    appendFileSync(join(dir, "conversation.jsonl"), lines.join(""));
  }
}
