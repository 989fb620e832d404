import type { CommandResults } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { client, useAction } from "../app/hearth.js";
import { HostOnly } from "../app/host-only.js";
import { Button, Card, Diff, Problem } from "../ui/index.js";

type Change = CommandResults["anchor"]["proposals"][number];

/** By who began the change. */
const CHOICES = {
  agent: {
    approve: { label: "Approve", outcome: "The change is applied." },
    reject: { label: "Reject", outcome: "The change is turned down." },
  },
  operator: {
    approve: { label: "Keep my edit", outcome: "Your edit is kept." },
    reject: { label: "Undo my edit", outcome: "Your edit is undone." },
  },
};

interface ProposalProps {
  proposal: Change;
  /** The agent's name. */
  name: string;
  /** Changes when the card moves on the page, which makes its buttons ignore clicks for a moment. */
  layoutKey: string;
  onDecided(outcome: string): void;
}

export function Proposal({ proposal, name, layoutKey, onDecided }: ProposalProps): JSX.Element {
  const { id, ts, by, diff, reason, conflict } = proposal;
  const { run, busy, problem } = useAction();
  const decide = (choice: "approve" | "reject") =>
    run(async () => {
      await client.command({ name: "anchor_decide", proposal: id, approve: choice === "approve" });
      onDecided(CHOICES[by][choice].outcome);
    });
  const when = new Date(ts).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <Card title={`${name} ${headline(proposal)}`} actions={<small>{when}</small>}>
      {reason && (
        <blockquote class="reason" dir="auto">
          {reason}
        </blockquote>
      )}
      <Diff text={diff} />
      <Problem problem={conflict ? { message: "It can no longer be applied.", hint: conflict } : undefined} />
      <Problem problem={problem} />
      <HostOnly to="decide">
        <div class="row end">
          <Button decides={layoutKey} aria-disabled={busy} onClick={() => decide("reject")}>
            {CHOICES[by].reject.label}
          </Button>
          {!conflict && (
            <Button
              kind="primary"
              icon="check"
              decides={layoutKey}
              aria-disabled={busy}
              onClick={() => decide("approve")}
            >
              {CHOICES[by].approve.label}
            </Button>
          )}
        </div>
      </HostOnly>
    </Card>
  );
}

function headline({ by, verdict }: Change): string {
  if (by === "agent") return "proposes a change";
  return verdict === "objection" ? "objected to your edit" : "gave no answer to your edit";
}
