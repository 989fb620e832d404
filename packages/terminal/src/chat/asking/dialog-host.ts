import { matchesKey } from "@earendil-works/pi-tui";

/** What a dialog that opens unasked needs of the screen. */
export interface DialogHost {
  /** The most rows that it can have. */
  rows(): number;
  /** Takes a key that was meant for the message being written. */
  forwardKey(data: string): void;
  redraw(): void;
}

/** Where there is room, some of the conversation stays in view. */
export const bodyRows = (room: number): number => (room > 16 ? room - 4 : room);

export const isDismissKey = (data: string): boolean =>
  matchesKey(data, "escape") || matchesKey(data, "ctrl+c");

/** Whether a key types text. Any other could send the message unseen, or replace it with an earlier one. */
export const isTextKey = (data: string): boolean =>
  !(["enter", "tab", "up", "down", "left", "right", "pageUp", "pageDown"] as const).some((key) =>
    matchesKey(data, key),
  ) && !isDismissKey(data);
