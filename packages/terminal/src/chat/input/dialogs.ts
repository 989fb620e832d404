import { type Component, Input, type SelectItem, SelectList } from "@earendil-works/pi-tui";
import { fit, label, rule } from "../view/text.js";
import type { Theme } from "../view/theme.js";

/** Makes a component that calls `close` once, with its answer or with nothing. */
export type Dialog<T> = (theme: Theme, close: (answer: T | undefined) => void) => Component;

const frame = (
  title: string,
  lines: readonly string[],
  keys: string,
  theme: Theme,
  width: number,
): string[] => [theme.user(rule(title, width)), ...lines, theme.dim(rule(keys, width))];

/** Asks for one of `choices`. Typing narrows the list. */
export const picker =
  (title: string, choices: readonly SelectItem[]): Dialog<string> =>
  (theme, close) => {
    const items = choices.map((choice) => ({
      value: choice.value,
      label: label(choice.label),
      description: choice.description && label(choice.description),
    }));
    const filter = new Input();
    const matching = (): SelectList => {
      const wanted = filter.getValue().toLowerCase();
      const found = items.filter((item) => item.label.toLowerCase().includes(wanted));
      const list = new SelectList(found, 8, { ...theme.list, noMatch: () => "  Nothing matches." });
      list.onSelect = ({ value }) => close(value);
      list.onCancel = () => close(undefined);
      return list;
    };
    let list = matching();
    return {
      invalidate() {},
      render(width) {
        const heading = filter.getValue() ? `${title}: ${filter.getValue()}` : title;
        return frame(heading, list.render(width), "type to filter · Enter picks · Esc cancels", theme, width);
      },
      handleInput(data) {
        const before = filter.getValue();
        filter.handleInput(data);
        if (filter.getValue() === before) list.handleInput(data);
        else list = matching();
      },
    };
  };

/** Asks for a line that is never drawn. */
export const secretPrompt =
  (title: string): Dialog<string> =>
  (theme, close) => {
    const input = new Input();
    input.onSubmit = (value) => close(value.trim() || undefined);
    input.onEscape = () => close(undefined);
    return {
      invalidate() {},
      render(width) {
        const dots = "•".repeat(Math.min(input.getValue().length, width));
        const line = fit(` ${dots || theme.dim("Paste or type it. It stays hidden.")}`, width);
        return frame(title, [line], "Enter saves · Esc cancels", theme, width);
      },
      handleInput: (data) => input.handleInput(data),
    };
  };
