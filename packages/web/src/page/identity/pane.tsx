import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useCommand } from "../app/hearth.js";
import { Markdown } from "../markdown/markdown.js";
import { Card, Diff, Loading, Pane, Problem, useWindowEvent } from "../ui/index.js";
import { Proposal } from "./proposal.js";
import "./identity.css";

const LEAD =
  "The anchor says who the agent is, whichever model speaks. Either of you may propose a change, and you decide.";

export default function Identity(): JSX.Element {
  // The hearth announces no change: one comes of a tool call or a reply, or is made in another window.
  const { data, problem, reload } = useCommand({ name: "anchor" }, ["tool_result", "done"]);
  useWindowEvent("focus", reload);
  const [outcome, setOutcome] = useState("");
  const status = useRef<HTMLParagraphElement>(null);
  const decided = (words: string): void => {
    setOutcome(words);
    reload();
    status.current?.focus();
  };

  return (
    <Pane title="Identity" lead={LEAD}>
      <Problem problem={problem} retry={reload} />
      {!data && !problem && <Loading />}
      {data && (
        <>
          <Problem problem={data.problem} retry={reload} />
          <p ref={status} class="awaiting" role="status" tabIndex={-1}>
            {outcome} {awaiting(data.proposals.length)}
          </p>
          {data.proposals.map((proposal) => (
            <Proposal
              key={proposal.id}
              proposal={proposal}
              name={data.name}
              layoutKey={JSON.stringify(data.proposals)}
              onDecided={decided}
            />
          ))}
          {data.edit && (
            <Card title="Your edit">
              <p class="muted">It is in force, and is put to {data.name} with your next message.</p>
              <Diff text={data.edit.diff} />
            </Card>
          )}
          <Card title="The anchor">
            <div class="anchor">
              <Markdown text={data.prompt} />
            </div>
            <small>
              This is how the model reads it. To change it, ask {data.name} or run{" "}
              <code>mnemo anchor edit</code>.
            </small>
          </Card>
        </>
      )}
    </Pane>
  );
}

function awaiting(count: number): string {
  if (count === 0) return "Nothing awaits your decision.";
  return `${count === 1 ? "One change awaits" : `${count} changes await`} your decision.`;
}
