import type { HearthClient, Transcript } from "@mnemo/ipc-protocol";
import type { HearthLocation } from "@mnemo/ipc-protocol/node";
import { UnsentFile } from "./file.js";

const DELIVERY_TIMEOUT_MS = 5000;

/** Spoken turns that the hearth has yet to log. They are written to disk as soon as the connection is lost. */
export class UnsentTurns {
  onChange?: () => void;
  turns: readonly Transcript[] = [];
  private readonly file: UnsentFile;
  private readonly onDisk = new Set<string>();
  private writing = Promise.resolve();
  private away = false;
  private onEmpty?: () => void;

  constructor(client: HearthClient, hearth: HearthLocation, person?: string) {
    this.file = new UnsentFile(hearth, person);
    client.on("message", (message) => {
      if (message.type === "turn") this.logged(message.turn.id);
      else if (message.type === "ack") this.logged(message.id);
      else if (message.type === "history") for (const { id } of message.turns) this.logged(id);
    });
    client.on("connection", (state) => {
      this.away = state !== "connected";
      if (this.away) this.keep();
    });
  }

  /** Whether every turn that waits would outlast this process. */
  get areKept(): boolean {
    return this.turns.every(({ id }) => this.onDisk.has(id));
  }

  /** Takes a turn in its final wording, which the call has sent or will send. */
  add(turn: Transcript): void {
    this.turns = [...this.turns, turn];
    if (this.away) this.keep();
    this.onChange?.();
  }

  /** Adds a turn that is in the file already. */
  adopt(turn: Transcript): void {
    this.onDisk.add(turn.id);
    this.add(turn);
  }

  /** Before leaving: calls `startHearth` if turns are left, and waits a little for the hearth to log them. */
  async deliver(startHearth?: () => Promise<unknown>): Promise<void> {
    this.keep();
    // What stays unsaved is reported by the caller, whatever the cause.
    if (this.turns.length > 0) await startHearth?.().catch(() => {});
    if (this.turns.length > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onEmpty = resolve;
        timer = setTimeout(resolve, DELIVERY_TIMEOUT_MS);
      });
      clearTimeout(timer);
    }
    await this.writing;
  }

  private logged(id: string): void {
    if (!this.turns.some((turn) => turn.id === id)) return;
    this.turns = this.turns.filter((turn) => turn.id !== id);
    this.write(async (file) => {
      if (this.onDisk.delete(id)) await file.remove(id);
    });
    this.onChange?.();
    if (this.turns.length === 0) this.onEmpty?.();
  }

  private keep(): void {
    this.write(async (file) => {
      for (const turn of this.turns.filter(({ id }) => !this.onDisk.has(id))) {
        await file.add(turn);
        this.onDisk.add(turn.id);
      }
    });
  }

  /** A turn that fails to be written shows in `areKept`. One that fails to be removed is resent, and logged once. */
  private write(change: (file: UnsentFile) => Promise<void>): void {
    this.writing = this.writing.then(() => change(this.file)).catch(() => {});
  }
}

/** Gives the hearth the turns that an earlier call could not, each in its speaker's name. The rest stay on disk. */
export async function resendSpoken(target: HearthLocation): Promise<void> {
  const turns = new UnsentFile(target).read();
  for (const person of new Set(turns.map((turn) => turn.person))) {
    const client = target.connect({ channel: "terminal", person, reconnect: false, warnings: false });
    const unsent = new UnsentTurns(client, target, person);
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
