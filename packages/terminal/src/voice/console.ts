import { emitKeypressEvents, type Key } from "node:readline";
import { truncateToWidth } from "@earendil-works/pi-tui";
import { inert } from "../lines/print.js";
import type { Call } from "./call.js";
import { activity, type CallView, speakerOf } from "./view.js";

const ERASE = "\r\x1b[2K";

/** The last line of a terminal, redrawn in place. Elsewhere it writes nothing. */
class LiveLine {
  private text = "";
  /** What waits to be written while something else has the terminal. */
  private held: (() => void)[] | undefined;

  show(view: CallView): void {
    const width = (process.stderr.columns || 80) - 1;
    const status = `● ${activity(view)}`;
    const caption = view.captions.at(-1);
    const head = caption ? `${status}  ${speakerOf(caption)}: ` : status;
    const words = inert(caption?.text ?? "").replace(/\s+/g, " ");
    this.draw(
      truncateToWidth(head + words.slice(Math.max(0, head.length + words.length - width)), width, "…"),
    );
  }

  /** Lets `write` put whole lines above this one. */
  above(write: () => void): void {
    if (this.held) return void this.held.push(write);
    const { text } = this;
    this.draw("");
    write();
    this.draw(text);
  }

  /** Keeps off the terminal until `release`. */
  hold(): void {
    this.erase();
    this.held = [];
  }

  release(): void {
    const { held = [], text } = this;
    this.held = undefined;
    this.text = "";
    for (const write of held) write();
    this.draw(text);
  }

  erase(): void {
    this.draw("");
  }

  private draw(text: string): void {
    if (process.stderr.isTTY && !this.held && text !== this.text) process.stderr.write(ERASE + text);
    this.text = text;
  }
}

/** The live line and the keys of a call, which pause while the user is asked something. */
export class CallTerminal {
  readonly line = new LiveLine();
  private take?: () => () => void;
  private releaseKeys?: () => void;
  private paused = false;

  takeKeys(call: Call, hangUp: () => void): void {
    this.take = () => takeKeys(call, hangUp);
    if (!this.paused) this.releaseKeys = this.take();
  }

  /** Frees the terminal. Returns a function that takes it back. */
  pause(): () => void {
    this.paused = true;
    this.line.hold();
    this.dropKeys();
    return () => {
      this.paused = false;
      this.line.release();
      this.releaseKeys = this.take?.();
    };
  }

  close(): void {
    this.take = undefined;
    this.line.erase();
    this.line.release();
    this.dropKeys();
  }

  private dropKeys(): void {
    this.releaseKeys?.();
    this.releaseKeys = undefined;
  }
}

/** Hands the terminal's keys to the call. Returns a function that gives them back. */
function takeKeys(call: Call, hangUp: () => void): () => void {
  const { stdin } = process;
  const press = (_: string, { name, ctrl }: Key): void => {
    if (ctrl ? name === "c" || name === "d" : name === "q") hangUp();
    else if (name === "space") call.takeTurn();
    else if (name === "escape") call.interrupt();
    else if (name === "m") call.toggleMute();
  };
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on("keypress", press).on("error", hangUp).resume();
  return () => void stdin.off("keypress", press).off("error", hangUp).setRawMode(false).pause();
}
