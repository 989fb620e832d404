import { type KeyId, matchesKey } from "@earendil-works/pi-tui";
import type { Draw } from "../view/text.js";

/** A window on rows that may not all fit. */
export class Pager {
  /** The last row has been on the screen. */
  endSeen = false;
  #drawn?: { width: number; rows: readonly string[] };
  #top = 0;
  #height = 1;

  constructor(private readonly draw: Draw) {}

  /** At most `height` rows, and where they stand if there are more. */
  render(width: number, height: number): { rows: string[]; position?: string } {
    if (this.#drawn?.width !== width) this.#drawn = { width, rows: this.draw(width) };
    const { rows } = this.#drawn;
    this.#height = height;
    this.#top = Math.max(0, Math.min(this.#top, rows.length - height));
    const below = rows.length - this.#top - height;
    this.endSeen ||= below <= 0;
    const hidden = [this.#top > 0 && `↑ ${this.#top} more`, below > 0 && `↓ ${below} more`];
    return {
      rows: rows.slice(this.#top, this.#top + height),
      position: hidden.filter(Boolean).join(" · ") || undefined,
    };
  }

  /** Says whether this was a key that scrolls. */
  scroll(data: string): boolean {
    const page = Math.max(1, this.#height - 1);
    const moves: [KeyId, number][] = [
      ["up", -1],
      ["down", 1],
      ["pageUp", -page],
      ["pageDown", page],
      ["ctrl+home", -this.#top],
      ["ctrl+end", this.#drawn?.rows.length ?? 0],
    ];
    const move = moves.find(([key]) => matchesKey(data, key));
    if (move) this.#top = Math.max(0, this.#top + move[1]);
    return move !== undefined;
  }
}
