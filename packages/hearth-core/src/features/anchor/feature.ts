import { explain, type Redactor } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { Anchor, anchorStores } from "@mnemo/memory/internal";
import { defineFeature } from "../../core/feature/feature.js";
import type { ContextPart, PendingReply } from "../../core/feature/hooks.js";
import { toProblem, withoutSecrets } from "../../core/shared/wire.js";
import { answerAnchorEdit, proposeAnchorChange } from "./tools.js";

const anchorEditNote = (edit: { id: string; diff: string }): string =>
  `[The operator has edited your identity anchor, and you are asked whether you agree. Call answer_anchor_edit with \
your consent or your objection, then reply to the message that follows. The operator has the last word.]
${JSON.stringify({ diff: edit.diff })}`;

/** The agent's identity: it opens the system prompt, and changes only when the agent and the operator have both been asked. */
export const anchor = defineFeature({
  stores: anchorStores,
  uses: ["diagnose", "home", "settings"],
  start({ diagnose, home, settings }) {
    const anchor = new Anchor(home);
    const { problem } = anchor.current();
    if (problem) diagnose(`warning: ${explain(problem)}`);
    return {
      provides: { anchor },
      commands: {
        anchor: () => showAnchor(anchor, settings.redactor),
        async anchor_decide({ proposal, approve }) {
          await (approve ? anchor.approve(proposal) : anchor.reject(proposal));
          return showAnchor(anchor, settings.redactor);
        },
      },
      tools: ({ save, reporter }) => (save ? [proposeAnchorChange(anchor, reporter)] : []),
      context: (reply) => identityFor(anchor, reply),
      onJoin(frontend, fresh) {
        if (!fresh) return;
        const notify = (code: string, text: string): void =>
          frontend.send({ type: "notice", code, message: settings.redactor.redact(text) });
        const { problem } = anchor.current();
        if (problem) notify(problem.code, explain(problem));
        if (anchor.openProposals().length > 0)
          notify(
            "anchor_proposal",
            "A change to the anchor awaits your word. Review it with `mnemo anchor`.",
          );
      },
    };
  },
});

/** An edit by the operator is put to the agent with the next saved turn. */
function identityFor(anchor: Anchor, { question, save, reporter }: PendingReply): ContextPart {
  const { prompt, problem, edit } = anchor.current();
  if (problem) reporter.notice(problem.code, explain(problem));
  if (!edit || !save) return { instructions: prompt };
  return {
    instructions: prompt,
    notes: [{ turnId: question.id, text: anchorEditNote(edit) }],
    tools: [answerAnchorEdit(anchor, edit.id, reporter)],
    async onComplete() {
      if (anchor.current().edit?.id !== edit.id) return;
      await anchor.answer(edit.id, "none");
      reporter.notice(
        "anchor_unanswered",
        "The agent gave no answer on your edit of its anchor. See `mnemo anchor`.",
      );
    },
  };
}

function showAnchor(anchor: Anchor, redactor: Redactor): CommandResults["anchor"] {
  const { name, prompt, edit, problem } = anchor.current();
  const shown = {
    name,
    prompt,
    edit,
    proposals: anchor.openProposals(),
    problem: problem && toProblem(problem),
  };
  return withoutSecrets(shown, redactor);
}
