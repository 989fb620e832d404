import { matchesKey, visibleWidth } from "@earendil-works/pi-tui";
import { APPROVAL_ORIGINS, type ApprovalRequest, approvalTitle } from "@mnemo/ipc-protocol/internal";
import { spelledOut } from "@mnemo/ipc-protocol/text";
import type { Dialog } from "../input/dialogs.js";
import { fit, hang, rule, wrap } from "../view/text.js";
import { plain, type Style, type Theme } from "../view/theme.js";
import { bodyRows, type DialogHost, isDismissKey, isTextKey } from "./dialog-host.js";
import { TypingGuard } from "./guard.js";
import { Pager } from "./pager.js";
import { quote } from "./quote.js";

const LABELS = { once: "Once", session: "Session", always: "Always", no: "No" } as const;
type Choice = keyof typeof LABELS;

const NARROWEST = 16;

/**
 * No key that types a message answers this, and nothing is chosen at first. A yes takes an arrow and then Enter,
 * after the keyboard has rested and the last row has been on the screen.
 */
export const approvalDialog =
  (request: ApprovalRequest, host: DialogHost): Dialog<Choice> =>
  (theme, close) => {
    const choices: Choice[] = request.rule ? ["once", "session", "always", "no"] : ["once", "no"];
    const pager = new Pager((width) => describe(request, theme, width));
    const guard = new TypingGuard();
    const border = request.warning ? theme.bad : theme.user;
    const title = approvalTitle({ ...request, name: spelledOut(request.name) });
    const open = (choice: Choice): boolean => choice === "no" || pager.endSeen;
    let chosen: Choice | undefined;
    let drawn: Choice | undefined;
    let typingKept = false;

    const button = (choice: Choice): string => {
      const text = choice === "once" && request.kind === "server" ? "Yes" : LABELS[choice];
      if (choice === chosen) return theme.inverse(`[${text}]`);
      return (open(choice) ? plain : theme.dim)(` ${text} `);
    };
    const step = (by: 1 | -1): void => {
      const offered = choices.filter(open);
      const at = chosen ? offered.indexOf(chosen) + by : by === 1 ? 0 : offered.length - 1;
      chosen = offered[at] ?? chosen;
    };

    return {
      capturesViewportInput: true,
      invalidate() {},
      render(width) {
        guard.shown();
        const sideBySide = visibleWidth(choices.map(button).join(" ")) <= width;
        // Two borders, the position and the buttons.
        const room = host.rows() - 3 - (sideBySide ? 1 : choices.length);
        if (room < 1 || width < NARROWEST) {
          chosen = drawn = undefined;
          return [fit("Enlarge the window to answer. Esc denies.", width)];
        }
        const { rows, position } = pager.render(width, bodyRows(room));
        const news = [position && theme.bold(position), typingKept && theme.dim("your typing is kept")];
        const keys = pager.endSeen ? "←→ then Enter · Esc denies" : "PgDn: read it all · Esc denies";
        drawn = chosen;
        return [
          border(rule(title, width)),
          ...rows,
          fit(news.filter(Boolean).join(" · "), width),
          ...(sideBySide ? [choices.map(button).join(" ")] : choices.map(button)),
          border(rule(keys, width)),
        ];
      },
      handleInput(data) {
        if (pager.scroll(data)) return;
        if (isTextKey(data)) {
          guard.reset();
          chosen = undefined;
          typingKept = true;
          return host.forwardKey(data);
        }
        if (!guard.accepts()) return;
        if (isDismissKey(data)) close("no");
        else if (matchesKey(data, "right")) step(1);
        else if (matchesKey(data, "left")) step(-1);
        else if (matchesKey(data, "enter") && chosen && chosen === drawn) close(chosen);
      },
    };
  };

/** The warning comes last, next to the answers. */
function describe(request: ApprovalRequest, theme: Theme, width: number): string[] {
  const { name, origin, detail, diff, warning } = request;
  const oneLine = (text: string): string => spelledOut(text).replaceAll("\n", "\\n");
  const change = (line: string): Style => ({ "+": theme.good, "-": theme.bad })[line.charAt(0)] ?? plain;
  const section = (heading: string, text: string | undefined, styleOf?: typeof change): string[] =>
    text ? [...wrap(heading, width, theme.dim), ...quote(text, width, theme, styleOf)] : [];
  const titleIsCut = visibleWidth(approvalTitle({ ...request, name: oneLine(name) })) > width - 4;
  const source = APPROVAL_ORIGINS[origin];
  return [
    ...(source ? wrap(source, width, theme.bold) : []),
    ...(titleIsCut ? quote(approvalTitle(request), width, theme, () => theme.bold) : []),
    ...quote(detail, width, theme),
    ...section("The change:", diff, change),
    ...section("Session and Always allow:", request.rule),
    ...(warning ? hang(theme.bad("! "), oneLine(warning), width, (row) => theme.bold(theme.bad(row))) : []),
  ];
}
