import type { HearthClient } from "@mnemo/ipc-protocol";
import type { UnsentFile } from "./file.js";

const PATIENCE_MILLISECONDS = 5000;

export interface SpokenTurn {
  id: string;
  role: "user" | "agent";
  text: string;
  interrupted?: boolean;
}

/** Spoken turns that the hearth has yet to log. They go to disk as soon as it is in doubt that it will. */
export interface UnsentTurns {
  readonly turns: readonly SpokenTurn[];
  /** Whether every turn that waits would outlast this process. */
  readonly areKept: boolean;
  onChange?: () => void;
  /** Takes a turn in its final wording, which the call has sent or will send. */
  add(turn: SpokenTurn): void;
  /** Before leaving: gives the hearth a last chance, after `revive` has started it if it had gone. */
  deliver(revive?: () => Promise<unknown>): Promise<void>;
}

export class Tracker implements UnsentTurns {
  onChange?: () => void;
  turns: readonly SpokenTurn[] = [];
  private readonly onDisk = new Set<string>();
  private writing = Promise.resolve();
  private away = false;
  private onEmpty?: () => void;

  constructor(
    client: HearthClient,
    private readonly file: UnsentFile,
  ) {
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

  get areKept(): boolean {
    return this.turns.every(({ id }) => this.onDisk.has(id));
  }

  add(turn: SpokenTurn): void {
    this.turns = [...this.turns, turn];
    if (this.away) this.keep();
    this.onChange?.();
  }

  /** Adds a turn that is in the file already. */
  adopt(turn: SpokenTurn): void {
    this.onDisk.add(turn.id);
    this.add(turn);
  }

  async deliver(revive?: () => Promise<unknown>): Promise<void> {
    this.keep();
    // What stays unsaved is reported by the caller, whatever the cause.
    if (this.turns.length > 0) await revive?.().catch(() => {});
    if (this.turns.length > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onEmpty = resolve;
        timer = setTimeout(resolve, PATIENCE_MILLISECONDS);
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
