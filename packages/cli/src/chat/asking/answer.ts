import type { HearthClient } from "@mnemo/ipc-protocol";
import { answerRequests, type Put } from "../../asking/requests.js";
import type { CommandContext } from "../commands/command.js";
import { approvalDialog } from "./approval.js";
import { questionDialog } from "./question.js";
import type { Stage } from "./stage.js";

const BELL = "\x07";

/** Shows the hearth's approvals and questions in the editor's place, one at a time. */
export function answerInChat(client: HearthClient, { screen, session }: CommandContext): void {
  const stage: Stage = {
    rows: () => screen.dialogRows,
    spill: (data) => screen.composer.handleInput(data),
    redraw: () => screen.refresh(),
  };
  const put: Put = async (request, withdrawn) => {
    const { id } = request;
    screen.tui.terminal.write(BELL);
    if (request.type === "approval") {
      const choice = await screen.ask(approvalDialog(request, stage), withdrawn);
      return choice && { type: "consent", id, choice };
    }
    let typed: string[] = [];
    withdrawn.addEventListener("abort", () => {
      const text = typed.filter(Boolean).join("\n");
      if (text) screen.composer.giveBack(text);
    });
    const dialog = questionDialog(request, stage, (fields) => {
      typed = fields;
    });
    const answer = await screen.ask(dialog, withdrawn);
    if (answer?.action === "decline") typed = [];
    return answer && { type: "answer", id, ...answer };
  };
  answerRequests(client, put, (text) => session.show({ kind: "note", text }));
}
