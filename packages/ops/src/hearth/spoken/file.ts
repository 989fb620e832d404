import { rmSync } from "node:fs";
import { appendJsonLine, readJsonLines, withLock, writeAtomic } from "@mnemo/home";
import * as z from "zod";
import type { HearthTarget } from "../target.js";
import type { SpokenTurn } from "./unsent.js";

/** The log's form, which is how `forget` reads it, and the host of the hearth that the turn is meant for. */
const unsentTurn = z.looseObject({
  id: z.string(),
  role: z.enum(["user", "agent"]),
  text: z.string(),
  interrupted: z.boolean().optional(),
  person: z.string().optional(),
  host: z.string(),
});

/** Keeps spoken turns on this machine's disk while their hearth is out of reach. */
export class UnsentFile {
  private readonly path: string;
  private readonly host: string;

  constructor(
    { home, settings, local }: HearthTarget,
    private readonly person?: string,
  ) {
    this.path = home.path("unsent.jsonl");
    this.host = local ? "localhost" : settings.hearth.host;
  }

  read(): z.infer<typeof unsentTurn>[] {
    return readJsonLines(this.path, unsentTurn).filter(({ host }) => host === this.host);
  }

  add({ id, role, text, interrupted }: SpokenTurn): Promise<void> {
    const { path, person, host } = this;
    const turn = { id, role, text, ts: new Date().toISOString(), mode: "voice", interrupted, person, host };
    return withLock(`${path}.lock`, () => void appendJsonLine(path, turn));
  }

  remove(id: string): Promise<void> {
    return withLock(`${this.path}.lock`, () => {
      const rest = readJsonLines(this.path, unsentTurn).filter((turn) => turn.id !== id);
      if (rest.length === 0) rmSync(this.path, { force: true });
      else writeAtomic(this.path, rest.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
    });
  }
}
