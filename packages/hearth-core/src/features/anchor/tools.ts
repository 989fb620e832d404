import type { Anchor } from "@mnemo/memory";
import { defineTool, type Tool } from "@mnemo/tools";
import * as z from "zod";
import type { Reporter } from "../../core/conversation/reporter.js";

const proposal = z.object({
  changes: z
    .array(
      z.object({
        path: z.string().describe("Dotted, such as semantic_memory.home or identity_invariants.motifs."),
        action: z.enum(["set", "append", "remove"]),
        value: z
          .union([z.string(), z.number(), z.array(z.string()), z.record(z.string(), z.unknown())])
          .optional(),
      }),
    )
    .min(1),
  reason: z.string(),
});

const answer = z.object({ verdict: z.enum(["consent", "objection"]), reason: z.string().optional() });

export function proposeAnchorChange(anchor: Anchor, reporter?: Reporter): Tool {
  return defineTool({
    name: "propose_anchor_change",
    description:
      "Proposes a lasting change to your identity anchor: identity_invariants, episodic_memory or semantic_memory. " +
      "Nothing changes until the operator approves. Everyday facts need no proposal, as every turn is remembered.",
    input: proposal,
    async run(input) {
      const { id } = await anchor.propose(input);
      reporter?.notice(
        "anchor_proposal",
        `The agent proposes a change to its anchor (${id}). Review it with \`mnemo anchor\`.`,
      );
      return `Proposal ${id} awaits the operator. The anchor is unchanged for now.`;
    },
  });
}

/** Offered only with the turn that puts an operator's edit to the agent. */
export function answerAnchorEdit(anchor: Anchor, editId: string, reporter: Reporter): Tool {
  return defineTool({
    name: "answer_anchor_edit",
    description: "Records your consent or objection to the operator's edit of your identity anchor.",
    input: answer,
    async run({ verdict, reason }) {
      await anchor.answer(editId, verdict, reason);
      const because = reason ? `: ${JSON.stringify(reason)}` : "";
      const lastWord = verdict === "objection" ? " You have the last word: see `mnemo anchor`." : "";
      const stance = verdict === "consent" ? "consents" : "objects";
      reporter.notice(
        `anchor_${verdict}`,
        `The agent ${stance} to your edit of its anchor${because}.${lastWord}`,
      );
      return "Recorded.";
    },
  });
}
