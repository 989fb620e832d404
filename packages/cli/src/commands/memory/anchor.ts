import type { Command } from "commander";

const review = () => import("../../anchor/review.js");
const change = () => import("../../anchor/change.js");

export function addAnchor(program: Command): void {
  const anchor = program
    .command("anchor")
    .description("see and change who the agent is; alone, shows what awaits your decision")
    .action(async () => (await review()).overview());

  anchor
    .command("show")
    .description("print the anchor as the model reads it")
    .action(async () => (await review()).show());

  anchor
    .command("edit")
    .description("open continuity.json in $VISUAL or $EDITOR")
    .option("--protocol", "open protocol.md, the part in prose")
    .action(async (options: { protocol?: boolean }) =>
      (await change()).edit(options.protocol ? "protocol" : "continuity"),
    );

  anchor
    .command("proposals")
    .description("list the changes that await your decision")
    .option("--json", "print one line of JSON")
    .action(async (options: { json?: boolean }) => (await review()).proposals(options));

  const decisions = {
    approve: "apply the agent's proposal, or keep an edit of yours that it did not consent to",
    reject: "turn down the agent's proposal, or undo an edit of yours",
  };
  for (const decision of ["approve", "reject"] as const) {
    anchor
      .command(decision)
      .description(decisions[decision])
      .argument("[id]", "needed when more than one change is open")
      .action(async (id?: string) => (await change()).decide(decision, id));
  }

  anchor
    .command("history")
    .description("list every version, proposal, answer and decision")
    .option("--json", "print one line of JSON")
    .action(async (options: { json?: boolean }) => (await review()).history(options));
}
