import { Input } from "@earendil-works/pi-tui";
import type { QuestionRequest } from "@mnemo/ipc-protocol";
import { spelledOut } from "@mnemo/ipc-protocol/text";
import { type Answer, readAnswer } from "../../asking/form.js";
import type { Dialog } from "../input/dialogs.js";
import { fit, rule } from "../view/text.js";
import { bodyRows, type DialogHost, isDismissKey, isTextKey } from "./dialog-host.js";
import { TypingGuard } from "./guard.js";
import { Pager } from "./pager.js";
import { quote } from "./quote.js";

/**
 * Asks for one field at a time. Keys that were on their way when it opened go to the message. `onType` hears all that has
 * been typed so far, a text for each prompt.
 */
export const questionDialog =
  (request: QuestionRequest, host: DialogHost, onType: (typed: string[]) => void): Dialog<Answer> =>
  (theme, close) => {
    const guard = new TypingGuard();
    const intro = [request.message, request.url].filter((text) => text !== undefined);
    let field: string[] = [];
    let shown: string[] = [];
    let input = new Input();
    const inputs: Input[] = [];
    const page = (prompt: string): Pager =>
      new Pager((width) => [
        ...quote([...intro, ...field].join("\n"), width, theme),
        ...quote(prompt, width, theme, () => theme.bold),
      ]);
    let pager = page("");
    let lastPrompt: string | undefined;

    const read = (prompt: string): Promise<string> =>
      new Promise((resolve) => {
        // A field that is asked again keeps its choices in view.
        field = prompt === lastPrompt ? [...new Set([...field, ...shown])] : shown;
        shown = [];
        lastPrompt = prompt;
        pager = page(prompt);
        input = new Input();
        inputs.push(input);
        input.focused = true;
        input.onSubmit = (value) => resolve(value.trim());
        host.redraw();
      });
    // In the chat, Ctrl+D quits.
    const show = (line: string): void =>
      void shown.push(line.replace(/Ctrl\+D to cancel\.$/, "Esc to decline."));
    readAnswer(request, read, show).then(close, () => close({ action: "cancel" }));

    return {
      capturesViewportInput: true,
      invalidate() {},
      render(width) {
        guard.shown();
        const { rows, position } = pager.render(width, Math.max(1, bodyRows(host.rows() - 4)));
        return [
          theme.agent(
            rule(`${request.from === "ask_user" ? "mnemo" : spelledOut(request.from)} asks`, width),
          ),
          ...rows,
          ...(position ? [fit(theme.bold(`${position} · PgDn`), width)] : []),
          ...input.render(width),
          theme.agent(rule("Enter answers · Esc declines", width)),
        ];
      },
      handleInput(data) {
        if (pager.scroll(data)) return;
        if (!guard.accepts()) return isTextKey(data) ? host.forwardKey(data) : undefined;
        if (isDismissKey(data)) return close({ action: "decline" });
        input.handleInput(data);
        onType(inputs.map((each) => each.getValue()));
      },
    };
  };
