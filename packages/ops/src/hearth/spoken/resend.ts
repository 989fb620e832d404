import type { HearthTarget } from "../target.js";
import { UnsentFile } from "./file.js";
import { Tracker } from "./unsent.js";

/** Gives the hearth the turns that an earlier call could not, each in its speaker's name. The rest stay on disk. */
export async function resendSpoken(target: HearthTarget): Promise<void> {
  const file = new UnsentFile(target);
  const turns = file.read();
  for (const person of new Set(turns.map((turn) => turn.person))) {
    const client = target.connect({ channel: "terminal", person, reconnect: false, warnings: false });
    const unsent = new Tracker(client, file);
    try {
      await client.ready();
      for (const turn of turns.filter((turn) => turn.person === person)) {
        unsent.adopt(turn);
        client.transcribe(turn, Date.parse(String(turn.ts)));
      }
      await unsent.deliver();
    } finally {
      client.close();
    }
  }
}
