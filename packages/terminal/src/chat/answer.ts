import { answerRequests, type RequestHandler } from "@mnemo/ipc-protocol";
import { approvalDialog } from "./asking/approval.js";
import type { DialogHost } from "./asking/dialog-host.js";
import { questionDialog } from "./asking/question.js";
import type { ChatContext } from "./context.js";

const BELL = "\x07";

/** Shows the hearth's approvals and questions in the editor's place, one at a time. */
export function answerInChat({ screen, session }: ChatContext): void {
  const host: DialogHost = {
    rows: () => screen.dialogRows,
    forwardKey: (data) => screen.composer.handleInput(data),
    redraw: () => screen.refresh(),
  };
  const ask: RequestHandler["ask"] = async (request, withdrawn) => {
    const { id } = request;
    screen.tui.terminal.write(BELL);
    if (request.type === "approval") {
      const choice = await screen.ask(approvalDialog(request, host), withdrawn);
      return choice && { type: "consent", id, choice };
    }
    let typed: string[] = [];
    withdrawn.addEventListener("abort", () => {
      const text = typed.filter(Boolean).join("\n");
      if (text) screen.composer.giveBack(text);
    });
    const dialog = questionDialog(request, host, (fields) => {
      typed = fields;
    });
    const answer = await screen.ask(dialog, withdrawn);
    if (answer?.action === "decline") typed = [];
    return answer && { type: "answer", id, ...answer };
  };
  answerRequests(session.client, { ask, note: (text) => session.show(text) });
}
