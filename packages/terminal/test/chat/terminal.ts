import { StdinBuffer, type Terminal } from "@earendil-works/pi-tui";
import xterm from "@xterm/headless";
import { expect, vi } from "vitest";

export const KEY = {
  enter: "\r",
  newLine: "\n",
  tab: "\t",
  escape: "\x1b",
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  pageDown: "\x1b[6~",
  pageUp: "\x1b[5~",
  ctrlC: "\x03",
  ctrlD: "\x04",
  ctrlT: "\x14",
};

/** A real terminal emulator with no window. */
export class HeadlessTerminal implements Terminal {
  readonly emulator: xterm.Terminal;
  readonly kittyProtocolActive = false;
  /** Every byte that the chat has written. */
  output = "";
  started = false;
  private readonly input = new StdinBuffer();
  private onResize = () => {};

  constructor(cols: number, rows: number) {
    this.emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  }

  get columns() {
    return this.emulator.cols;
  }

  get rows() {
    return this.emulator.rows;
  }

  start(onInput: (data: string) => void, onResize: () => void) {
    this.input.on("data", onInput);
    this.input.on("paste", (text) => onInput(`\x1b[200~${text}\x1b[201~`));
    this.onResize = onResize;
    this.started = true;
  }

  stop() {
    this.input.destroy();
    this.started = false;
  }

  write(data: string) {
    this.output += data;
    this.emulator.write(data);
  }

  drainInput = async () => {};
  moveBy = (lines: number) => this.write(`\x1b[${Math.abs(lines)}${lines < 0 ? "A" : "B"}`);
  hideCursor = () => this.write("\x1b[?25l");
  showCursor = () => this.write("\x1b[?25h");
  clearLine = () => this.write("\x1b[K");
  clearFromCursor = () => this.write("\x1b[J");
  clearScreen = () => this.write("\x1b[2J\x1b[H");
  setTitle = (title: string) => this.write(`\x1b]0;${title}\x07`);
  setProgress() {}
  setProgramStatus() {}

  type(...keys: string[]) {
    for (const key of keys) this.input.process(key);
  }

  enter(line: string) {
    this.type(line, KEY.enter);
  }

  paste(text: string) {
    this.type(`\x1b[200~${text}\x1b[201~`);
  }

  resize(cols: number, rows: number) {
    this.emulator.resize(cols, rows);
    this.onResize();
  }

  async screen() {
    await new Promise<void>((resolve) => this.emulator.write("", resolve));
    const { active } = this.emulator.buffer;
    const row = (index: number) =>
      active
        .getLine(active.baseY + index)
        ?.translateToString(true)
        .trimEnd();
    return Array.from({ length: this.rows }, (_, index) => row(index)).join("\n");
  }

  /** Waits until the screen holds all of `present` and none of `absent`, and returns it. */
  shows(present: string | RegExp | (string | RegExp)[], ...absent: string[]) {
    return vi.waitFor(
      async () => {
        const screen = await this.screen();
        for (const part of [present].flat()) expect(screen).toMatch(part);
        for (const part of absent) expect(screen).not.toContain(part);
        return screen;
      },
      { timeout: 15_000, interval: 10 },
    );
  }
}
