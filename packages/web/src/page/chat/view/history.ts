import { turnsOf, type WireTurn } from "@mnemo/ipc-protocol/internal";
import { client, replying, session } from "../../app/hearth.js";

// Fetches what the page did not see happen: older turns, and what went on around them.

const turnsShown = (): WireTurn[] => turnsOf(session.state);
const timesOf = (turns: WireTurn[]): string[] => turns.flatMap(({ ts }) => ts ?? []).sort();

export async function loadEarlier(before: string): Promise<void> {
  const page = await client.command({ name: "earlier", before });
  // The first reply shown may have begun before the page ends.
  const until = timesOf(turnsShown().slice(0, 2)).at(-1);
  const since = page.before && timesOf(page.turns)[0];
  const activity = await client.command({ name: "activity", since, until });
  session.dispatch({ type: "earlier", asked: before, page, activity });
}

/** The turns whose activity the page may lack: those from `since` on, or else all. Each `history` opens a new gap. */
let gap: { open: boolean; since?: string } = { open: false };

async function fill(asked: typeof gap): Promise<void> {
  // A reply that was joined half-way is asked about again when it ends.
  const whole = !replying.peek();
  const activity = await client.command({ name: "activity", since: asked.since ?? timesOf(turnsShown())[0] });
  // After a forgetting, it could bring back what went.
  if (gap !== asked) return;
  session.dispatch({ type: "activity", activity });
  if (whole) gap.open = false;
}

let lastQuestion: string | undefined;

client.on("message", (message) => {
  if (message.type === "history")
    gap = { open: true, since: message.resumed ? (gap.open ? gap.since : lastQuestion) : undefined };
  if (message.type !== "ready" && message.type !== "done") return;
  lastQuestion = turnsShown().findLast(({ role }) => role === "user")?.ts;
  // If the connection is lost meanwhile, the next connection asks again.
  if (gap.open) fill(gap).catch(() => {});
});
